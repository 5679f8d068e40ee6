// Writes known series in many layouts, and expects the playground to find them again.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { amend } from "../../docs/playground/choices.mjs";
import { likelyCodes } from "../../docs/playground/choose/value.mjs";
import * as queries from "../../docs/playground/query/queries.mjs";
import { forwards, longestStep, thin } from "../../docs/playground/show/thin.mjs";
import { read, sqlite3 } from "./reading.mjs";
import { database, exported, noise, workbook } from "./samples.mjs";

const X = noise(60).map((x) => Number((20 + x).toFixed(2)));
const OTHER = noise(60, 777).map((x) => Number((55 + x).toFixed(1)));
const utc = (...parts) => Date.UTC(...parts) / 1000;
const TIMES = {
  hourly: (i) => utc(2024, 2, 12, i, 50),
  yearless: (i) => utc(1900, 1, 27, i),
  weekly: (i) => utc(2024, 0, 1 + 7 * i),
  minutely: (i) => utc(2024, 0, 5, 3, 30 + i),
  daily: (i) => utc(2024, 0, 1 + i),
  monthly: (i) => utc(2019, i),
  sixties: (i) => utc(1965, 2 * i, 28),
  quarterly: (i) => utc(2000, 3 * i),
  yearly: (i) => 1950 + i,
  row: (i) => i + 1,
  count: (i) => i,
  half: (i) => i / 2,
  clock: (i) => 8 * 3600 + 60 * i,
};

/** The fields that a layout's `{…}` can name. */
function fields(seconds, i) {
  const date = new Date(seconds * 1000);
  const [Y, m, d, H, M, S] = date.toISOString().split(/\D/);
  return {
    ...{ Y, m, d, H, M, S, y: Y.slice(2), n: Number(m), e: Number(d), h: Number(H) },
    b: date.toUTCString().slice(8, 11),
    a: date.toUTCString().slice(0, 3),
    j: Math.floor((seconds - utc(Y)) / 86400) + 1,
    hm: Number(H + M),
    date: `${Y}-${m}-${d}`,
    clock: `${H}:${M}:${S}`,
    iso: `${Y}-${m}-${d} ${H}:${M}:${S}`,
    t: seconds,
    serial: seconds / 86400 + 25569,
    i: i + 1,
    quarter: Math.ceil(m / 3),
    hourOfDay: i % 24,
    isoYear: 2024 + Math.floor(i / 52),
    week: 1 + (i % 52),
    pace: `${i === 7 ? 26 : 6}:${10 + (i % 7)}`,
    late: new Date((seconds + 9000 + 500 * OTHER[i]) * 1000).toISOString(),
    name: `Land ${String(i).replace(/\d/g, (digit) => "abcdefghij"[digit])}`,
    nul: i === 3 ? "\0" : "",
    padded: String(i).padStart(4),
    id: 700000 + ((i * 7919) % 9973),
    x: X[i],
    comma: X[i].toFixed(2).replace(".", ","),
    other: OTHER[i],
    flag: Number(i % 7 === 3),
    status: i % 7 === 3 ? "WARN" : "OK",
    meter: (1000 + 30 * i + X[i]).toFixed(1),
  };
}

const fill = (line, times) =>
  X.map((_, i) => fields(TIMES[times](i), i))
    .map((row) => line.replace(/\{(\w+)\}/g, (_, name) => row[name]))
    .join("\n");
const expected = (times) => X.map((x, i) => [TIMES[times](i), x]);

// Each has its times, the text above its rows, a row, and perhaps the text below.
const LAYOUTS = {
  "a year and a month": ["monthly", "Year,Month,Temp", "{Y},{n},{x}"],
  "a month by name before its year": ["monthly", "month,year,temp", "{b},{Y},{x}"],
  "a year and a month without a header": ["monthly", "", "{Y} {n} {x}"],
  "a decimal date beside its parts": [
    "monthly",
    "# Notes, 2024\n#\nyear,month,decimal date,average",
    "{Y},{n},{Y}.{m},{x}",
  ],
  "a date in three parts": ["daily", "day,month,year,rain", "{e},{n},{Y},{x}"],
  "a day of the year": ["daily", "YEAR,DOY,T2M", "{Y},{j},{x}"],
  "a buoy's five parts and units": [
    "hourly",
    "#YY  MM DD hh mm WTMP\n#yr  mo dy hr mn degC",
    "{Y} {m} {d} {H} {M}  {x}",
  ],
  "a logger's year, day and hhmm": ["hourly", "Year,Day,HHMM,AirT", "{Y},{j},{hm},{x}"],
  "a time before its date": ["hourly", "Time,Date,Temp", "{clock},{date},{x}"],
  "a time before its date in one cell": ["hourly", "when,temp", "{H}:{M} {d}.{m}.{Y},{x}"],
  "a value between date and time": ["hourly", "Datum;Wert;Uhrzeit", "{d}.{m}.{Y};{comma};{H}:{M}"],
  "an American date and a time": ["hourly", "Date,Time,Temp", "{n}/{e}/{Y},{clock},{x}"],
  "a date at midnight and a time": ["hourly", "Date,Time,Temp", "{date} 00:00:00,{clock},{x}"],
  "a date of digits and a time": ["hourly", "date,time,temp", "{Y}{m}{d},{hm},{x}"],
  "a date, an hour and a minute": ["hourly", "date,hour,minute,load", "{date},{h},{M},{x}"],
  "epoch seconds without a header": ["hourly", "", "{x},{t}"],
  "epoch milliseconds": ["hourly", "id,reading,created", "{i},{x},{t}000"],
  "epoch microseconds": ["hourly", "ts,v", "{t}000000,{x}"],
  "epoch nanoseconds": ["hourly", "name,time,value", "cpu,{t}000000000,{x}"],
  "stamps of twelve digits": [
    "hourly",
    "STATIONS_ID;MESS_DATUM;QN;TT_10;eor",
    "  44;{Y}{m}{d}{H}{M};  3;  {x};eor",
  ],
  "stamps of fourteen digits": ["hourly", "x,stamp", "{x},{Y}{m}{d}{H}{M}{S}"],
  "stamps of eight digits": ["daily", "DATE,TG", "{Y}{m}{d},{x}"],
  "stamps of six digits": ["monthly", "period,sales", "{Y}{m},{x}"],
  "stamps as in file names": ["hourly", "image,size", "{Y}{m}{d}_{H}{M}{S},{x}"],
  "a spreadsheet's serial dates": ["hourly", "Date,Level", "{serial},{x}"],
  "a start and an end": [
    "hourly",
    "TIMESTAMP_START,TIMESTAMP_END,TA",
    "{Y}{m}{d}{H}{M},{Y}{m}{d}{H}59,{x}",
  ],
  "a constant date before the time": ["hourly", "exported,at,kg", "2025-01-01,{iso},{x}"],
  "a time of day": ["clock", "time,bpm", "{H}:{M},{x}"],
  "years after the value": ["yearly", "flow,year", "{x},{t}"],
  "elapsed seconds after a counter": ["half", "Sample,Time (s),Force (N)", "{i},{t},{x}"],
  "a time that is the measurement": ["row", "run,time", "{i},{x}"],
  "one column": ["row", "weight", "{x}"],
  "one column without a header": ["row", "", "{x}"],
  "decimal commas under a header": ["row", "Temperatur, °C", "{comma}"],
  "decimal commas and no header": ["row", "", "{comma}"],
  "an identifier and no time": ["row", "part,diameter", "{id},{x}"],
  "labels and no time": ["row", "batch no,count", "Batch {i},{x}"],
  "a counter, an identifier and a flag": [
    "hourly",
    "n,time,device_id,ok,temp,rh",
    "{i},{iso},4711,{flag},{x},{other}",
  ],
  "a running total before the measurement": ["hourly", "time,energy,power", "{iso},{meter},{x}"],
  "a status that names no series": ["hourly", "time,status,temp", "{iso},{status},{x}"],
  "weekdays that name no series": ["daily", "date,weekday,sales", "{date},{a},{x}"],
  "pandas' index": ["daily", ",date,temp", "{i},{date},{x}"],
  "R's row names and spaces": ["count", '"t" "x"', '"{i}" {t} {x}'],
  "spaces, with a space in the time": ["hourly", "time value", "{iso} {x}"],
  "aligned columns with spaces in their names": [
    "hourly",
    "Local time            Air temp",
    "{iso}   {x}",
  ],
  "spaces and units in brackets": ["half", "Time (s) Force (N)", "{t} {x}"],
  "spaces and decimal commas": ["count", "t x", "{t} {comma}"],
  "a comment for a header": ["half", "# made by a script\n# t x", "  {t}   {x}"],
  "a table in Markdown": ["daily", "| day | kg |\n|---|---:|", "| {date} | {x} |"],
  "units in the cells": ["daily", "day,temp", "{date},{x} °C"],
  "units below the header": ["hourly", "time,temp\n(UTC),(°C)", "{iso},{x}"],
  "groups above the header": ["hourly", "When,Outdoors\ntime,temp", "{iso},{x}"],
  "notes above and below": [
    "hourly",
    "Logger 7, hall B\nSerial,4711\nStarted,2024-03-12\n\ntime,temp",
    "{iso},{x}",
    "\nExported on 2024-04-01, by the logger, version 2\nEnd of file",
  ],
  "a row for the mean and the total": ["daily", "day,kg", "{date},{x}", "Mean,20\n,1200"],
  "a total, and no time": ["row", "item,kg", "item {id},{x}", "Grand total,1200"],
  "a title as wide as the header": [
    "hourly",
    "Station 7, Berlin, 34 m\nDate/Time,Temp (°C)",
    "{iso},{x}",
  ],
  "a logger's numbers and empty events": [
    "hourly",
    'Plot Title: pond\n#,"Date Time, GMT","Temp, °C (S/N: 1)",Stopped,End Of File',
    "{i},{m}/{d}/{y} {clock},{x},,",
  ],
  "a river gauge's codes": [
    "hourly",
    "# Data, provisional\nagency\tsite_no\tdatetime\t69928_00060\tcd\n5s\t15s\t20d\t14n\t10s",
    "USGS\t01646500\t{date} {H}:{M}\t{x}\tP",
  ],
  "years of two digits around 1969": ["sixties", "day,mm", "{d}.{m}.{y},{x}"],
  "a year and a quarter": ["quarterly", "Year,Quarter,Output", "{Y},Q{quarter},{x}"],
  "a temperature named T": ["row", "T,RH", "{x},{other}"],
  "a time that is measured each day": ["daily", "date,time,km", "{date},{x},{other}"],
  "hours that start over": ["row", "hour,load", "{hourOfDay},{x}"],
  "a total without a label": [
    "row",
    "item,kg",
    "item {id},{x}",
    `,${X.reduce((a, b) => a + b).toFixed(2)}`,
  ],
  "columns aligned on the right": ["count", "    t     x", " {padded} {x}"],
  "a fence of Markdown": ["row", "```csv\ntemp,rh", "{x},{other}", "```"],
  "parts with a day of the year too, and no header": [
    "minutely",
    " Hilltop\n 11.1 22.2 333 m edition 1",
    "{Y} {j} {n} {e} {h} {M} {x} 0 {other} 0",
  ],
  "a logger's number, year, day and hhmm without a header": [
    "hourly",
    "",
    "101,{Y},{j},{hm},{x},{other}",
  ],
  "a month, day and hour of no year": ["yearless", "Month,Day,Hour,Air", "{n},{e},{h},{x}"],
  "parts with a point, under dashes for units": [
    "yearless",
    "Month,Day,Hour,Air\n-,-,-,-",
    "{n}.0,{e}.0,{h}.0,{x}",
  ],
  "a day of no year and hhmm": ["yearless", "DOY,hhmm,Air", "{j},{hm},{x}"],
  "a day and hhmm without a header": ["hourly", "", "53131 {Y}{m}{d} {H}{M} {x}"],
  "a month by name and no header": ["daily", "", "{Y} {b} {e} {x}"],
  "a year and a week": ["weekly", "year,week,cases", "{isoYear},{week},{x}"],
  "quarters in one cell": ["quarterly", "period,output", "{Y}-Q{quarter},{x}"],
  "periods that are no dates": ["row", "period,output", "FY {i}/a,{x}"],
  "a pace before the time of day": [
    "hourly",
    "Date,Pace (min/km),Time,km",
    "{date},{pace},{clock},{x}",
  ],
  "a duration beside a date": ["daily", "Date,Duration,km", "{date},{pace},{x}"],
  "an upload's time before the reading's": ["hourly", "created,start,value", "{late},{iso},{x}"],
  "a summary with more columns": [
    "clock",
    "Who,Kind,Date,Begun,Length\nX,WALK,10-02-2031,08:00:00,00:02:00\nRate,Time,Pulse,",
    ",{clock},{x},",
  ],
  "a summary of several rows": [
    "clock",
    "Lap,Best\n00:01:10,5\n00:01:12,6\n00:01:09,7\nTime,Pulse",
    "{clock},{x}",
  ],
  "housekeeping before the measurement": [
    "hourly",
    "time,BattV,rssi,link_id,temp",
    "{iso},{other},-{other},{id},{x}",
  ],
  "a NUL in a note, and many at the end": [
    "daily",
    "day,kg,note",
    "{date},{x},as it was weighed on the day{nul}",
    "\0".repeat(500),
  ],
  "a separator at the end of each row": ["daily", "day;kg", "{date};{comma};"],
};
for (const [name, [times, above, line, below]] of Object.entries(LAYOUTS)) {
  test(`it finds the series in ${name}`, async () => {
    const found = await read([above, fill(line, times), below].filter(Boolean).join("\n"));
    assert.deepEqual([found.rows, found.asked], [expected(times), []]);
  });
}

const table = (separator, x = "{x}") =>
  `Jahr${separator}Höhe\n${fill(`{t}${separator}${x}`, "yearly")}\n`;
const utf16 = (content) => Buffer.from(content, "utf16le");
const FORMS = {
  "tabs and Windows line ends": table("\t").replaceAll("\n", "\r\n"),
  "old Mac line ends and empty rows": table(",").replaceAll("\n", "\r,\r\r"),
  "quoted decimal commas": table(",", '"{comma}"'),
  "UTF-8 with its mark": `\ufeff${table(",")}`,
  "UTF-16 with its mark": utf16(`\ufeff${table("\t", "{comma}")}`),
  "big-endian UTF-16 without one": utf16(table(",")).swap16(),
  "Windows-1252": Buffer.from(table(";"), "latin1"),
  "titles above the header": `Nil, Assuan, 1970\n\nGerät;4711\nOrt;Assuan\n2024;\n${table(";", "{comma}")}`,
};
for (const [form, content] of Object.entries(FORMS)) {
  test(`it reads ${form}`, async () => {
    const { time, value, rows } = await read(content);
    assert.deepEqual([time, value, rows], ["Jahr", "Höhe", expected("yearly")]);
  });
}

// Each has its times, its header, the row of the first series, that of another, and what names them.
const SEVERAL = {
  "a name": ["hourly", "time,what,value", "{iso},b,{x}", "{iso},a,{other}", "what"],
  "a number": ["hourly", "time,unit,temp", "{iso},12,{x}", "{iso},7,{other}", "unit"],
  "a name, at different seconds": [
    "hourly",
    "time,room,temp",
    "{iso},hall,{x}",
    "{date} {H}:{M}:07,attic,{other}",
    "room",
  ],
  "a name, at different seconds and one level": [
    "hourly",
    "time,id,temp",
    "{iso},P1,{x}",
    "{date} {H}:{M}:07,P2,{x}",
    "id",
  ],
  "a name, with numbers for times": ["count", "t,run,y", "{t},A,{x}", "{t},B,{other}", "run"],
  "a name beside its unit": [
    "daily",
    "date,unit,quantity,value",
    "{date},°C,air,{x}",
    "{date},%,rh,{other}",
    "quantity",
  ],
};
for (const [name, [times, header, first, second, by]] of Object.entries(SEVERAL)) {
  const blocks = `${header}\n${fill(first, times)}\n${fill(second, times)}`;
  const turns = `${header}\n${fill(`${first}\n${second}`, times)}`;
  test(`it tells series apart by ${name}`, async () => {
    for (const content of [turns, blocks]) {
      const { chosen, rows } = await read(content);
      assert.deepEqual([chosen.by, rows], [by, expected(times)]);
    }
  });
}

test("dates in the wrong order do not pass for a time that starts again", async () => {
  const lines = fill("{n}/{e}/{Y},{x},phase {b}", "daily");
  assert.deepEqual((await read(`date,km,phase\n${lines}`)).rows, expected("daily"));
});

test("the number of a series is not taken for the value", async () => {
  const lines = [3, 14, 15, 92, 65].map((box) => `{date},${box},{x}`).join("\n");
  const { chosen, rows } = await read(`date,box,temp\n${fill(lines, "daily")}`);
  assert.deepEqual([chosen.by, rows], ["box", expected("daily")]);
});

test("a misspelt name is pointed out, and is not the first series", async () => {
  const lines = fill("{date},air,{x}\n{date},soil,{other}", "daily").replace("air", "Air.");
  const { said, rows } = await read(`date,what,value\n${lines}`);
  assert.match(said, /“air” and “Air\.” count as two series/);
  assert.equal(rows.length, 60);
});

test("an accent is the same however it is written", async () => {
  const lines = fill("{date},é,{x}\n{date},soil,{other}", "daily").replace("é", "e\u0301");
  assert.deepEqual((await read(`date,what,value\n${lines}`)).rows, expected("daily"));
});

test("a measurement that creeps by one digit is no counter", async () => {
  const lines = X.map((x, i) => `${(20 + Math.floor(Math.sqrt(i)) / 10).toFixed(1)},${x}`);
  assert.equal((await read(`temp,rh\n${lines.join("\n")}`)).time, "row");
});

test("two columns can name a series, and a third give its unit", async () => {
  const lines = ["N,air,C,{x}", "N,rh,%,{other}", "S,air,C,{other}", "S,rh,%,{x}"];
  const content = `date,place,what,unit,value\n${fill(lines.map((line) => `{date},${line}`).join("\n"), "daily")}`;
  const { chosen, unit, rows } = await read(content, { open: "S, rh" });
  assert.deepEqual([chosen.by, unit, rows], ["place + what", "%", expected("daily")]);
});

test("any number of columns can name a series", async () => {
  const keys = Array.from({ length: 16 }, (_, k) =>
    [...k.toString(2).padStart(4, "0")].map((bit) => `k${bit}`),
  );
  const lines = keys.map((key, k) => `{Y}M{m},${key},${k ? "{other}" : "{x}"}`);
  for (const body of [
    fill(lines.join("\n"), "monthly"),
    lines.map((line) => fill(line, "monthly")).join("\n"),
  ]) {
    const { chosen, rows } = await read(`TIME,a,b,c,d,Value\n${body}`);
    assert.deepEqual([chosen.by, rows], ["a + b + c + d", expected("monthly")]);
  }
});

test("periods across the columns become rows", async () => {
  const years = X.map((_, i) => TIMES.yearly(i));
  const days = fill("{n}/{e}/{Y}", "daily").split("\n");
  /** Rows of `width` values, each after its label. */
  const folded = (width, label) =>
    Array.from({ length: Math.ceil(60 / width) }, (_, i) => [
      label(i),
      ...X.slice(width * i, width * (i + 1)),
    ]);
  const months = folded(12, (i) => 2019 + i);
  const spaced = months.map((row) => row.join(" ")).join("\n");
  const count = (length) => Array.from({ length }, (_, i) => i + 1);
  for (const [content, rows] of [
    [`Source,made up\n\nLand,Code,${years},\nA,a,${X},\nB,b,${OTHER},`, expected("yearly")],
    ...["\t", ", "].map((mark) => [
      [
        ["Land name", "Land code", ...years],
        ["Land 1", "a", ...X],
        ["Land 2", "b", ...OTHER],
      ]
        .map((row) => row.join(mark))
        .join("\n"),
      expected("yearly"),
    ]),
    [`Land,${years.map((year) => `${year} [YR${year}]`)}\nA,${X}`, expected("yearly")],
    [`Place,Lat,${days}\nA,1.5,${X}\nB,2.5,${OTHER}`, expected("daily")],
    [
      `Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\n${months.join(",240\n")}`,
      expected("monthly"),
    ],
    [`Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec\n${spaced}`, expected("monthly")],
    [`2019 2023\n${spaced}`, expected("monthly")],
    [`Year ${count(12).join(" ")}\n${spaced}`, expected("monthly")],
    [
      `Date,${count(24).map((hour) => `H${hour}`)}\n${folded(24, (i) => `2024-01-0${i + 1}`).join("\n")}`,
      X.map((x, i) => [utc(2024, 0, 1, i + 1), x]),
    ],
  ]) {
    assert.deepEqual((await read(content)).rows, rows, content.slice(0, 30));
  }
  const channels = `t,${count(12)}\n${fill(`{t}${",{x}".repeat(12)}`, "count")}`;
  assert.deepEqual((await read(channels)).rows, expected("count"));
});

test("where no reading passes, it asks and waits", async () => {
  for (const [header, line, doubt] of [
    ["id,date,amount", "{i},{date},{x}\n{i},{date},{other}", /same “date”/],
    ["date,period,load", "{date},1,{x}\n{date},2,{other}", /same “date”/],
    ["date,pieces,amount", "{date},{hourOfDay},{x}\n{date},{h}9,{other}", /same “date”/],
    ["date,data_id", "{date},{id}", /“data_id” does not look like a measurement/],
    ["date,level", "{date},5", /“level” does not vary/],
    ["land,area", "{name},{x}", /each row has its own “land”/],
  ]) {
    const content = `${header}\n${fill(line, "daily")}`;
    const asked = await read(content);
    assert.match(asked.doubt?.text ?? header, doubt);
    assert.deepEqual([asked.rows, asked.doubt.names], [undefined, header.split(",")]);
    const { time, value, by } = asked.chosen;
    assert.ok((await read(content, { time, value, by })).rows.length >= 60);
  }
});

test("names stand above an agency's details, and a unit is no height or format", async () => {
  for (const [above, value, unit] of [
    [",Hours,Farms\nUnit,000 Hours,t\nMonth,3,3\nSeries ID,X1A,X2B", "Hours", "000 Hours"],
    ["day,flow,rh\n20d,14n,10s", "flow", ""],
    ["day,Temp (2m),rh", "Temp (2m)", ""],
    ["day,Coal (1000 t),rh", "Coal (1000 t)", "1000 t"],
  ]) {
    const found = await read(`${above}\n${fill("{date},{x},{other}", "daily")}`);
    assert.deepEqual([found.value, found.unit, found.rows], [value, unit, expected("daily")]);
  }
});

test("notes between the readings leave no gaps, and countless words do", async () => {
  const notes = await read(
    `t,x,note\n${fill("{iso},{x},\n{date} {H}:{M}:0{flag},,meal", "hourly")}`,
  );
  assert.deepEqual(notes.rows, expected("hourly"));
  const { rows } = await read(
    `t,x\n${noise(600)
      .map((x, i) => `${i},${i % 4 ? x : `fault ${i}`}\n`)
      .join("")}`,
  );
  assert.deepEqual([rows.length, rows.filter(([, x]) => x === null).length], [600, 150]);
});

test("it says which rows it left out, and each choice can be changed", async () => {
  const glucose = await read(exported("glucose.csv"));
  assert.match(
    glucose.said,
    /2 rows without a time: “1, FirstName”, “2, Alert, 200”.*1 value .*“Low”/,
  );
  assert.deepEqual([glucose.unit, glucose.rows.length], ["mg/dL", 50]);
  const changed = glucose.remarks.map(({ change }) =>
    read(exported("glucose.csv"), change.choices),
  );
  assert.deepEqual(
    (await Promise.all(changed)).map(({ rows }) => rows.length),
    [52, 49],
  );

  const logger = exported("logger-unit-rows.csv");
  assert.match((await read(logger)).said, /3 rows above the data: “TOA5, Site, CR1000”/);
  const { value, unit, rows } = await read(logger, { value: "RH", time: "RECORD", first: "row 6" });
  assert.deepEqual([value, unit, rows[0]], ["RH", "%", [1, 49.49]]);
  assert.deepEqual(
    amend({ header: "row 2", value: "RH", codes: "9", table: "a" }, { separator: "tabs" }),
    { table: "a", separator: "tabs" },
  );
});

test("a rare word far down a long file is found", async () => {
  const lines = noise(5000).map((x, i) =>
    i === 3456 ? "restart,1" : `${i},${i === 4321 ? "it's off" : x}`,
  );
  const { said, rows } = await read(`t,x\n${lines.join("\n")}`);
  assert.match(said, /1 row without a time: “restart, 1”.*“it's off”/);
  assert.equal(rows.length, 4999);
});

test("another row settles a date and a comma", async () => {
  const american = await read('t,x\n02/01/2024,"1,250"\n01/02/2024,"1,013.25"\n01/13/2024,900\n');
  assert.deepEqual(american.rows, [
    [utc(2024, 1, 1), 1250],
    [utc(2024, 0, 2), 1013.25],
    [utc(2024, 0, 13), 900],
  ]);
  const german = await read("t;x\n0,5;1,250\n1,000;0,75\n1,500;1.234,567\n");
  assert.deepEqual(german.rows, [
    [0.5, 1.25],
    [1, 0.75],
    [1.5, 1234.567],
  ]);
  assert.deepEqual([american.asked, german.asked], [[], []]);
});

test("it asks about a date that no row settles, and meanwhile takes the even steps", async () => {
  for (const line of ["{d}/{m}/{Y},{x}", "{m}/{d}/{Y},{x}"]) {
    const { asked, rows } = await read(`t,x\n${fill(line, "monthly")}`);
    assert.deepEqual([asked, rows], [["time-reading"], expected("monthly")]);
  }
});

test("it asks about a value that no row settles, and waits", async () => {
  for (const [content, answer, values] of [
    ["t;x\n1;1,250\n2;2,500\n3;2\n", "a decimal comma", [1.25, 2.5, 2]],
    ["t;x\n1;1,250\n2;2,500\n3;2\n", "a comma for thousands", [1250, 2500, 2]],
    ["t;x\n1;998,5\n2;1.001\n3;999\n", "a point for thousands", [998.5, 1001, 999]],
    ["t;x\n1;998\n2;1.001\n3;999\n", "a point for thousands", [998, 1001, 999]],
  ]) {
    const { asked, rows } = await read(content);
    assert.deepEqual([asked, rows], [["value-reading"], undefined]);
    const answered = await read(content, { "value-reading": answer });
    assert.deepEqual(
      answered.rows.map(([, x]) => x),
      values,
    );
  }
});

test("it asks whether 120,80 is one number or two", async () => {
  const pressures = "120,80\n118,79\n125,83\n121,77\n";
  assert.deepEqual((await read(pressures)).asked, ["separator"]);
  assert.deepEqual((await read(pressures, { separator: "commas" })).rows[0], [1, 120]);
  assert.deepEqual((await read("1,10\n2,30\n3,20\n")).rows[1], [2, 30]);
  assert.deepEqual(
    (await read("x\n1,5\n\n2,5\n4\n")).rows.map(([, x]) => x),
    [1.5, null, 2.5, 4],
  );
});

test("a workbook opens on its longest sheet, with its dates and times", async () => {
  const date = (seconds) => new Date(seconds * 1000);
  const hours = expected("hourly");
  const parted = hours.map(([t, x]) => [
    date(t - (t % 86400)),
    { value: (t % 86400) / 86400, format: "hh:mm" },
    x,
  ]);
  const bytes = await workbook({
    About: [["Made up"], ["Version", 2]],
    Log: [["Hall B"], [], ["when", "temp"], ...hours.map(([t, x]) => [date(t), x])],
    Elapsed: X.map((x, i) => [{ value: i / 24, format: "[h]:mm:ss" }, x]),
    Old: X.map((x, i) => [date(utc(1904, i)), String(x)]),
    Parted: [["day", "time", "temp"], ...parted],
  });
  for (const [choices, sheet] of [
    [{}, "Log"],
    [{ table: "Parted" }, "Parted"],
  ]) {
    const { chosen, rows } = await read(bytes, choices);
    assert.deepEqual([chosen.table, rows], [sheet, hours]);
  }
  assert.deepEqual((await read(bytes, { table: "Old" })).rows[1], [utc(1904, 1), X[1]]);
  assert.deepEqual((await read(bytes, { table: "Elapsed" })).rows[50], [50 * 3600, X[50]]);
});

test("a database opens on its longest table, whatever its types and its journal", async () => {
  const values = expected("hourly").map(
    ([t, x]) => `(${t}, 7, ${x}, x'00ff'), (${t}, NULL, 1, NULL)`,
  );
  const bytes = database(
    sqlite3,
    `CREATE TABLE settings (name, value); INSERT INTO settings VALUES ('rate', 5);
     CREATE TABLE "a ""log""" (at INTEGER, sensor, temp REAL, rowid);
     INSERT INTO "a ""log""" VALUES ${values}, (NULL, 7, 3, NULL);
     CREATE TABLE data (t PRIMARY KEY, x) WITHOUT ROWID; INSERT INTO data VALUES (1, 5), (2, 7), (3, 6);
     CREATE VIEW endless AS WITH r(i) AS (SELECT 1 UNION ALL SELECT i FROM r) SELECT i FROM r`,
  ).fill(2, 18, 20);
  const { chosen, rows } = await read(bytes);
  assert.deepEqual([chosen.table, chosen.by, rows], ['a "log"', "sensor", expected("hourly")]);
  assert.deepEqual((await read(bytes, { table: "data" })).rows.flat(), [1, 5, 2, 7, 3, 6]);
});

test("a database opens on the table that holds a series, and offers its views", async () => {
  const states = expected("hourly").map(([t, x]) => `('on', ${t}, 2), ('${x}', ${t + 7}, 1)`);
  const bytes = database(
    sqlite3,
    `CREATE TABLE events AS WITH r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r LIMIT 300)
       SELECT 1.7e9 + i AS fired_ts, i * i % 31 AS data_id FROM r;
     CREATE TABLE meta (id INTEGER PRIMARY KEY, entity TEXT); INSERT INTO meta VALUES (1, 'room'), (2, 'lamp');
     CREATE TABLE states (state TEXT, updated_ts, meta_id REFERENCES meta); INSERT INTO states VALUES ${states};
     CREATE VIEW room AS SELECT updated_ts - 7 AS time, state FROM states WHERE meta_id = 1`,
  );
  const { chosen, sql, rows, said } = await read(bytes);
  assert.equal(said, ""); // the words are another series'
  assert.deepEqual(
    [chosen.table, rows],
    ["states", expected("hourly").map(([t, x]) => [t + 7, x])],
  );
  assert.match(sql, /name = 'room'/);
  assert.deepEqual((await read(bytes, { table: "room" })).rows, expected("hourly"));
});

test("a chart sheet is passed over", async () => {
  assert.equal((await read(exported("chart-sheet.xlsx"))).rows.length, 60);
});

test("what cannot be read is refused with its cause", async () => {
  const sized = (start, size) =>
    Object.defineProperty(new File([start], "big"), "size", { value: size });
  for (const [content, cause] of [
    ["", /empty/],
    ["t,x\n", /no rows/],
    ["name,colour\nrose,red\n", /No column holds numbers.*“rose, red”/],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]), /not text/],
    [gzipSync("t,x\n1,2\n"), /compressed/],
    ['[{"t": 1, "x": 2}]', /JSON/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old \.xls/],
    ["PK\x03\x04 and no more", /zip archive/],
    [`SQLite format 3\0${"?".repeat(1000)}`, /not a database/],
    [database(sqlite3, "CREATE TABLE t (x)"), /no table with any rows/],
    ['t,x\n1,2\n2,"3\n3,4\n', /Row 3: Quoted field unterminated/],
    ["t,x\n1,2\n2,3,5\n3,4\n", /Row 3 has 3 cells/],
    [`t,x\n${fill("{date},{comma}", "daily")}`, /Row 2 has 3 cells/],
    [sized("t,x", 201e6), /201 MB, and the page takes 200 MB/],
    [sized("PK\x03\x04", 31e6), /takes 30 MB of a workbook/],
    ["1\n".repeat(3_100_000), /more than the 2,000,000 rows/],
  ]) {
    await assert.rejects(read(content), cause, String(cause));
  }
});

test("codes for a missing value are told from spikes and from a long tail", () => {
  const codes = (...values) => likelyCodes(Float64Array.from(values));
  assert.deepEqual(codes(...X, NaN, -999, 9999.9), [-999, 9999.9]);
  assert.deepEqual(codes(...X, ...Array(200).fill(-99.99)), [-99.99]);
  assert.deepEqual(codes(...X, 0, 0, 0), [0]);
  assert.deepEqual(codes(...X, 73.4, -12), []);
  assert.deepEqual(codes(...X.map((x) => 5 * x), 99), []);
});

test("thinning keeps every spike and gap, and few rows", () => {
  const values = Float64Array.from(noise(300_000));
  const times = values.map((_, i) => i + (i >= 200_000 ? 5000 : 0));
  const marks = new Uint8Array(values.length);
  [values[1234], values[1235], marks[77_777]] = [9, -9, 1];
  const series = { times, values, marks, step: longestStep(times) };
  const rows = thin(series, 0, times.at(-1));
  assert.ok(
    rows.length < 10_000 && [0, 1234, 1235, 77_777, 299_999].every((row) => rows.includes(row)),
  );
  assert.deepEqual(
    rows.filter((_, i) => Number.isNaN(rows[i + 1]) || Number.isNaN(rows[i - 1])),
    [199_999, 200_000],
  );
  assert.deepEqual(thin(series, 10, 12), [9, 10, 11, 12, 13]);
  assert.deepEqual([...forwards(Float64Array.of(86_340, 0, 60))], [86_340, 86_400, 86_460]);
});

test("a series that is fitted in quarters keeps every row, in order of time", (context) => {
  const db = new sqlite3.oo1.DB();
  context.after(() => db.close());
  const newestFirst = expected("yearly").reverse().join("), (");
  db.exec(`CREATE TABLE series (t, x); INSERT INTO series VALUES (${newestFirst})`);
  const drawn = db.exec({ sql: queries.picture(true), returnValue: "resultRows" });
  assert.deepEqual(
    drawn.map(([, time, x]) => [time, x]),
    expected("yearly"),
  );
  assert.equal(db.selectArrays(queries.rows(true)).filter(([row]) => row === 1).length, 4);
});
