"""sqlite_mssd.report() on the types of Python, numpy and pandas. Prints nothing if all is well."""

import copy
import datetime as dt
import pickle
import random
import sys
import warnings
from decimal import Decimal
from xml.etree import ElementTree

from sqlite_mssd import report

warnings.simplefilter("error")
chance = random.Random(1)
# Noise of sigma 100, and a step of 3,000 at the 61st value.
VALUES = [round(chance.gauss(0, 100)) + 3000 * (i >= 60) for i in range(120)]
START = dt.datetime(2024, 3, 5)
HOUR = dt.timedelta(hours=1)
HOURS = [START + i * HOUR for i in range(120)]


def finds_step(found, time, step):
    [shift] = found.shifts
    assert (shift["row"], shift["t"], found.step) == (61, time, step), (shift, found.step)
    assert 80 < found.sigma < 120 and abs(shift["size"] - 3000) < 150, found


def refuses(kind, words, *arguments):
    try:
        report(*arguments)
    except kind as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"no error for {arguments}")


def plain_python():
    found = report(VALUES)
    finds_step(found, 61, 1)
    assert str(found) == found.text and "sigma" in dir(found) and not hasattr(found, "sgima")
    assert [row["x"] for row in found.rows] == VALUES and found.rows[60]["event"] == "shift"
    assert pickle.loads(pickle.dumps(found)).rows == copy.copy(found).rows == found.rows
    assert found._repr_svg_() == found.svg() and found.svg().startswith("<svg ")
    assert "a <b> \ufffd" in "".join(ElementTree.fromstring(found.svg("a <b> \uffff")).itertext())
    assert found.sigma_lower < report(VALUES, level=0.5).sigma_lower
    assert report([]).n == 0 and report([1, None, float("nan"), "NA", 10**30]).missing == 3

    finds_step(report(map(str, VALUES), range(0, 240, 2)), 120, 2)
    finds_step(report([Decimal(x) for x in VALUES[::-1]], HOURS[::-1]), "2024-03-07 12:00:00", 3600)
    zoned = [t.replace(tzinfo=dt.timezone(2 * HOUR)) for t in HOURS]
    finds_step(report(VALUES, zoned), "2024-03-07 10:00:00Z", 3600)
    days = [START.date() + dt.timedelta(days=i) for i in range(120)]
    finds_step(report(VALUES, days), "2024-05-04 00:00:00", 86400)
    finds_step(report(VALUES, [t - START for t in HOURS]), "60:00:00", 3600)
    finds_step(report(VALUES, [t - HOURS[61] for t in HOURS]), -3600, 3600)
    finds_step(report([dt.timedelta(seconds=x) for x in VALUES]), 61, 1)

    refuses(ValueError, "differ in length: 120 and 119", VALUES, HOURS[1:])
    refuses(ValueError, "'12 mm'", [1, "12 mm"])
    refuses(ValueError, "position 1 has no time", [1, 2], [1, None])
    refuses(ValueError, "level", VALUES, None, 95)
    refuses(TypeError, "one is [1, 2]", [[1, 2]])
    for no_column in ("123", 5, {"a": 1}):
        refuses(TypeError, "must be a sequence", no_column)


def with_numpy(np):
    for kind in ("int16", "int64", "float32", "float64", "object", "str"):
        finds_step(report(np.array(VALUES, kind), np.arange(120, dtype="uint8")), 60, 1)
    finds_step(report(np.array(VALUES)[:, None], 2**60 + np.arange(120)), 2**60 + 60, 1)
    for unit in ("h", "s", "ns"):
        times = np.array(HOURS, f"datetime64[{unit}]")
        finds_step(report(VALUES, times), "2024-03-07 12:00:00", 3600)
        finds_step(report(VALUES, times - times[0]), "60:00:00", 3600)
    years = np.datetime64("1900") + np.arange(120)
    assert report(VALUES, years).shifts[0]["t"] == "1960-01-01 00:00:00"
    assert report(np.ma.masked_less(VALUES, 1500)).missing == 60
    assert report(np.array([True, False])).mean == 0.5
    assert report([1, np.nan], np.array(["2024-03-05", "NaT"], "datetime64[D]")).n == 1
    refuses(ValueError, "one column", np.ones((9, 2)))


def with_pandas(pd):
    finds_step(report(pd.Series(VALUES)), 60, 1)
    hours = pd.DatetimeIndex(HOURS)
    for index, time in [
        (hours, "2024-03-07 12:00:00"),
        (hours.tz_localize("Asia/Tokyo"), "2024-03-07 03:00:00Z"),
        (hours - hours[0], "60:00:00"),
        (hours.to_period(HOUR), "2024-03-07 12:00:00"),
    ]:
        finds_step(report(pd.Series(VALUES, index)), time, 3600)
    months = pd.Series(VALUES, pd.period_range("2000-01", periods=120, freq="M"))
    assert report(months).shifts[0]["t"] == "2005-01-01 00:00:00"
    table = pd.DataFrame({"t": hours, "x": VALUES})
    finds_step(report(table.x, table.t), "2024-03-07 12:00:00", 3600)
    finds_step(report(table[["x"]]), 60, 1)
    refuses(ValueError, "one column", table)
    refuses(ValueError, "'a'", pd.Series([1, 2], ["a", "b"]))
    refuses(TypeError, "index", table.set_index(["t", "x"]).assign(y=1).y)

    # Shuffled, with equal times, a missing value, and a row that has neither.
    index = pd.DatetimeIndex([HOURS[i // 2] for i in range(120)] + [pd.NaT, HOURS[60]])
    series = pd.Series([*VALUES, pd.NA, pd.NA], index, "Int64").sample(frac=1, random_state=1)
    frame = report(series).to_frame()
    assert frame.index.equals(series.index) and list(frame) == list(report(VALUES).rows[0])
    assert frame.x.equals(series.astype("Float64").astype(float))
    assert (frame.level - frame.x).abs().max() < 500 and frame.expected.dtype == float
    assert report(VALUES).to_frame().x.tolist() == VALUES and report([]).to_frame().empty


plain_python()
assert not {"numpy", "pandas"} & set(sys.modules)
with_numpy(__import__("numpy"))
with_pandas(__import__("pandas"))
