-- control_rules. suites/run_rules.py tests each rule in random frames.
CREATE TABLE p (t, x);
INSERT INTO p VALUES (3, 3.5), (1, 0), (2, 2.5);
SELECT control_rules_by(x, t, 0, 1), control_rules_by(x, t, 0, 2) FROM p;
--> beyond,two_of_three | NULL
SELECT control_rules(x, 0, 1), control_rules_by(x, t, 0, 1) FROM p WHERE 0;
--> NULL | NULL
