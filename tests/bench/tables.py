"""The statements that make each of the benchmark's tables. `size` holds the rows of `ordered`."""

MILLION = 1_000_000
WINDOW_ROWS = 500_000


def table(name: str, query: str, columns: str = "(t INTEGER, x REAL)") -> tuple[str, str]:
    return name, f"CREATE TABLE {name} {columns}; INSERT INTO {name} {query};"


def with_draws(query: str) -> str:
    """A million rows of t, a uniform u, a normal z, and a normal `slow` with a memory."""
    u, v = "a / 2147483647.0", "b / 2147483399.0"
    z = f"sqrt(-2 * ln({u})) * cos(2 * pi() * {v})"
    return f"""WITH RECURSIVE
      states(t, a, b, slow) AS (
        SELECT 0, 123456789, 987654321, 0 UNION ALL
        SELECT t + 1, a * 48271 % 2147483647, b * 40692 % 2147483399, 0.8 * slow + 0.6 * {z}
        FROM states LIMIT {MILLION}),
      draws AS (SELECT t, {u} u, {z} z, slow FROM states)
      {query}"""


def bell(hour: float, width: float) -> str:
    return f"exp(-pow((t % 24 - {hour}) / {width:.1f}, 2) / 2)"


def eventful(spiky: str) -> str:
    """2% dropouts, a cycle, a shift after every 5,000 rows or so, and spikes."""
    return f"""SELECT t, x + sin(t / 229.0) + ({spiky}) * (3 + t % 7) * (t % 2 * 2 - 1)
                 + CAST(t / 5100.0 + 2 * sin(t / 23e3) AS INTEGER) % 2 * 1.5
               FROM ({NOISE}) WHERE t * t % 997 > 19 LIMIT {MILLION}"""


WAVE = "abs(t % 20000 - 10000) / 500.0"
NOISE = f"SELECT t, x - {WAVE} x FROM ordered"
RUSH_HOURS = f"iif(t / 24 % 7 < 5, {bell(8, 1)} + 0.8 * {bell(17.5, 1.5)}, 0.4 * {bell(14, 3)})"
KEYED, TEXT = "(t INTEGER PRIMARY KEY, x REAL)", "(t TEXT, x TEXT)"
DATED = "(t TEXT, x REAL)"

TABLES = dict(
    [
        table(
            "ordered",
            f"""WITH RECURSIVE walk(t, state) AS (
                  SELECT 0, 1 UNION ALL SELECT t + 1, state * 48271 % 2147483647
                  FROM walk LIMIT (SELECT n FROM size))
                SELECT t, round(100 + {WAVE} + state / 2147483647.0, 4) FROM walk""",
        ),
        table("shuffled", "SELECT * FROM ordered ORDER BY t * t % 2147483647 * 48271 % 2147483647"),
        table("imported", "SELECT * FROM ordered", TEXT),
        table("dated", "SELECT datetime(1700000000 + t, 'unixepoch'), x FROM ordered", DATED),
        table(
            "ragged",
            "SELECT t + t * t % 7 / 50.0, x FROM ordered WHERE t * t % 997 > 19",
            "(t, x REAL)",
        ),
        table(
            "groups", "SELECT t / 10, * FROM ordered", "(g, t, x, PRIMARY KEY (g, t)) WITHOUT ROWID"
        ),
        table("rolling", f"SELECT * FROM ordered LIMIT {WINDOW_ROWS}", KEYED),
        table("million", f"SELECT * FROM ordered LIMIT {MILLION}", KEYED),
        # For the report
        table("drifting", f"SELECT t, x + sin(t / 2e5) FROM ({NOISE}) LIMIT {MILLION}"),
        table("triangular", f"SELECT * FROM ordered LIMIT {MILLION}"),
        table("eventful", eventful("round(x * 1e4) % 100 = 0")),
        table("eventful_tenth", f"SELECT * FROM eventful LIMIT {MILLION // 10}"),
        table("periodic_bursts", eventful("t * t % 9973 < 100")),
        # Hours of a day inside a week. The noise follows the level, which wanders.
        table(
            "weekly",
            with_draws(
                f"""SELECT t, (200 + 900 * {RUSH_HOURS})
                      * exp(0.1 * sin(t / 1400.0) + 0.04 * slow + 0.03 * z) FROM draws"""
            ),
        ),
        table("weekly_dated", "SELECT datetime(3600 * t, 'unixepoch'), x FROM weekly", DATED),
        # Geometric counts, whose mean is lognormal and has a memory.
        table("heavy_counts", with_draws("SELECT t, floor(-ln(u) * exp(1.2 * slow)) FROM draws")),
        table("stored_rows", "SELECT noise_rows(x, t) FROM eventful_tenth", "(json TEXT)"),
    ]
)
