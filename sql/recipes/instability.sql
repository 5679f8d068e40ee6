-- Mood instability per person, from a made-up diary. Entries more than six hours apart form no
-- difference, which leaves out the nights; the last column shows what including them would give.
-- A change of more than 3 points counts as acute.
WITH diary(person, at, mood) AS (VALUES
  (1, '2024-03-04 09:00', 3), (1, '2024-03-04 14:10', 4), (1, '2024-03-04 19:30', 3),
  (1, '2024-03-05 08:45', 8), (1, '2024-03-05 13:20', 7), (1, '2024-03-05 18:50', 7),
  (2, '2024-03-04 09:15', 2), (2, '2024-03-04 13:40', 7), (2, '2024-03-04 19:05', 4),
  (2, '2024-03-05 09:30', 4), (2, '2024-03-05 14:00', 8), (2, '2024-03-05 19:45', 5))
SELECT person,
       diff_count_by(mood, at, 1, '6 hours') AS pairs,
       mssd_by(mood, at, '6 hours') AS within_days,
       diff_share_above_by(mood, at, 3, '6 hours') AS acute_share,
       mssd_by(mood, at) AS with_nights
FROM diary
GROUP BY person
ORDER BY person;
