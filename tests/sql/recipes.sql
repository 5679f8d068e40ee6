-- The recipes in sql/recipes; suites/chart.py runs those that draw, and suites/recipes.py those on
-- made-up noise. The expected values were computed in Python without the extension: sums from the
-- definitions, and p-values by counting orders or by integrating a characteristic function.

.read sql/recipes/rolling-rmssd.sql
--> 1 | 812 | 0 | NULL
--> 2 | 795 | 1 | 17.0
--> 3 | 840 | 2 | 34.01
--> 4 | 801 | 3 | 35.75
--> 5 | NULL | 3 | 35.75
--> 6 | 905 | 2 | 42.11
--> 7 | 921 | 2 | 29.81
--> 8 | NULL | 1 | 16.0
--> 9 | NULL | 1 | 16.0
--> 10 | 868 | 1 | 16.0
--> 11 | 850 | 1 | 18.0
--> 12 | 861 | 2 | 14.92

.read sql/recipes/instability.sql
--> 1 | 4 | 0.75 | 0 | 5.6
--> 2 | 4 | 14.75 | 0.5 | 11.8

.read sql/recipes/drift-test.sql
--> a | 0.9578 | 0.9603 | 0
--> b | 0.0 | 0.0001 | 1
--> c | 0.5495 | 0.0 | 1

.read sql/data/load.sql

.read sql/recipes/difference-table.sql
--> 1 | 467 | 0.8554 | 0.0
--> 2 | 466 | 0.377 | 0.0
--> 3 | 465 | 0.2473 | 0.0
--> 4 | 464 | 0.2122 | 0.0
--> 5 | 463 | 0.2007 | 0.0
--> 6 | 462 | 0.1958 | 0.0007
--> 7 | 461 | 0.1929 | 0.0075
--> 8 | 460 | 0.191 | 0.0379
--> 9 | 459 | 0.1897 | 0.1119

.read sql/recipes/control-chart.sql
--> 1874 | 1210 | 564.4 | 1274.3 | two_of_three
--> 1875 | 1160 | 564.4 | 1274.3 | two_of_three,four_of_five
--> 1876 | 1160 | 564.4 | 1274.3 | two_of_three,four_of_five
--> 1878 | 1230 | 564.4 | 1274.3 | two_of_three,four_of_five
--> 1879 | 1370 | 564.4 | 1274.3 | beyond,two_of_three,four_of_five
--> 1880 | 1140 | 564.4 | 1274.3 | four_of_five
--> 1885 | 1020 | 564.4 | 1274.3 | run
--> 1886 | 960 | 564.4 | 1274.3 | run
--> 1887 | 1180 | 564.4 | 1274.3 | run
--> 1893 | 1150 | 564.4 | 1274.3 | four_of_five
--> 1894 | 1250 | 564.4 | 1274.3 | two_of_three,four_of_five
--> 1895 | 1260 | 564.4 | 1274.3 | two_of_three,four_of_five
--> 1896 | 1220 | 564.4 | 1274.3 | run,two_of_three,four_of_five
--> 1897 | 1030 | 564.4 | 1274.3 | run
--> 1898 | 1100 | 564.4 | 1274.3 | run,four_of_five
--> 1913 | 456 | 564.4 | 1274.3 | beyond
--> 1925 | 698 | 564.4 | 1274.3 | run
--> 1926 | 845 | 564.4 | 1274.3 | run
--> 1927 | 744 | 564.4 | 1274.3 | run
--> 1928 | 796 | 564.4 | 1274.3 | run
--> 1931 | 781 | 564.4 | 1274.3 | four_of_five
--> 1941 | 649 | 564.4 | 1274.3 | two_of_three
--> 1970 | 740 | 564.4 | 1274.3 | four_of_five

.read sql/recipes/merge-databases.sql
--> 100 | 919.35 | 167.32 | 0.9875

.read sql/recipes/variogram.sql
--> 3 | 465 | 4.63
--> 6 | 462 | 8.1
--> 9 | 459 | 5.07
--> 12 | 456 | 0.99
--> 15 | 453 | 6.0
--> 18 | 450 | 9.87
--> 21 | 447 | 7.27
--> 24 | 444 | 3.65
--> 27 | 441 | 9.04
