//! Columns of times, in every spelling.

use coterie::Runner;
use coterie::io::{self, Source, TimeUnit, WindowOptions};

use super::check_all;

/// The names of the steps, or the error after a `!`.
pub(super) fn steps(bytes: &[u8], column: &str, change: impl FnOnce(&mut WindowOptions)) -> String {
    let (source, mut windows) = (Source::bytes("file", bytes), WindowOptions::default());
    windows.time_column = column.into();
    change(&mut windows);
    match Runner::new().run(|run| io::read_series(&source, &Default::default(), &windows, run)) {
        Ok(series) => Vec::from_iter(series.steps()).join(" "),
        Err(error) => format!("!{error}"),
    }
}

/// Each case is the values of a column, with bars between them.
#[track_caller]
fn check(change: impl Fn(&mut WindowOptions), cases: &[(&str, &str)]) {
    check_all(cases, |times| {
        let rows: String = times.split('|').map(|time| format!("a,b,\"{time}\"\n")).collect();
        steps(format!("from,to,sent\n{rows}").as_bytes(), "sent", &change)
    });
}

fn window(length: &'static str) -> impl Fn(&mut WindowOptions) {
    move |windows| windows.window = Some(length.into())
}

#[test]
fn the_usual_spellings_are_read() {
    let instants = [
        "2023-01-15T21:30:00Z",
        "2023-01-15 22:30+01:00",
        "2023/1/15 21:30:00 UTC",
        "20230115T213000Z",
        "1/15/23 9:30 PM",
        "15.01.2023 21:30",
        "15/Jan/2023:14:30:00 -0700",
        "Jan 15, 2023, 9:30pm",
        "Sun, 15 Jan 2023 13:30:00 -0800 (PST)",
        "Sun Jan 15 21:30:00 +0000 2023",
        "2023年1月15日 21:30",
        "January 15th, 2023 4:30 PM EST",
        "2023_01_15 21.30.00",
        "20230115_213000",
        "2023-01-15T22:30:00+01:00[Europe/Paris]",
    ];
    check(|_| {}, &instants.map(|time| (time, "2023-01-15T21:30:00")));
    let days = [
        "April 2023",
        "2023-Q2",
        "2023M04",
        "04/2023",
        "1-Apr-23",
        "01APR2023",
        "4/1/2023 12:00 AM|4/1/2023|2023.04.01",
    ];
    check(|w| w.time_format = Some("mdy".into()), &days.map(|time| (time, "2023-04-01")));
    check(|_| {}, &[("2020-W01|2020W53|2023-W01", "2019-12-30 2020-12-28 2023-01-02")]);
}

#[test]
fn the_whole_column_settles_the_order_of_day_and_month() {
    check(
        window("1month"),
        &[
            ("01/02/2023|15/03/2023", "2023-02 2023-03"),
            ("01/02/2023|03/15/2023", "2023-01 2023-03"),
            ("01/02/2023|01/03/2023", "!--time-format dmy or --time-format mdy"),
            ("15-01-23|15-02-23", "!--time-format dmy or --time-format ymd"),
            ("15/01/2023|01/15/2023", "!file:3: the time \"01/15/2023\""),
            ("31/02/2023", "!file:2:"),
            ("2023-01-15|7", "!partly numbers"),
        ],
    );
    for (format, times, expected) in [
        ("dmy", "01/02/2023|01032023", "2023-02-01 2023-03-01"),
        ("ymd", "23/02/01", "2023-02-01"),
        ("%m%d%y", "020123", "2023-02-01"),
        ("%d/%m/%Y", "01/02/2023 09:30", "2023-02-01T09:30:00"),
        ("%Y day %j, %T.%f", "2024 day 366, 00:00:01.5", "2024-12-31T00:00:01.5"),
        ("%d/%m/%Y", "2023-02-01", "!does not fit --time-format"),
        ("DD/MM/YYYY", "01/02/2023", "!time_format:"),
    ] {
        check(|w| w.time_format = Some(format.into()), &[(times, expected)]);
    }
}

#[test]
fn numbers_are_not_taken_for_seconds_against_the_evidence() {
    const TWO: &str = "2023-01 2023-02";
    check(
        window("1month"),
        &[
            ("1673740800|1676419200", TWO),
            ("1673740800000|1676419200000", TWO),
            ("1673740800000000|1676419200000000", TWO),
            ("1673740800000000000|1676419200000000000", TWO),
            ("20230115|20230215", TWO),
            ("202301|202302", TWO),
            ("20230115093000|20230215093000", TWO),
            ("2023011509|2023021509", "!--time-unit"),
            ("15012023|15022023", "!--time-format"),
            ("44941|44972", "!--time-unit"),
            ("1673740800|1676419200000", "!one unit"),
        ],
    );
    check(window("2y"), &[("2001|2002|2003|2004", "2001 2003")]);
    check(window("7d"), &[("2001|2002", "!--time-unit"), ("3|9", "!--time-unit")]);
    check(window("48h"), &[("2001|2002", "!--time-unit")]);
    check(
        window("1d"),
        &[
            ("230105|230217", "!--time-format"),
            ("5012023|17022023", "!--time-format"),
            ("20|100000", "1970-01-01 1970-01-02"),
        ],
    );
    check(window("1h"), &[("2001|2002", "1970-01-01T00:00:00")]);
    check(window("2"), &[("2001|2002|2003", "2001 2003")]);
    for (unit, times, expected) in [
        (TimeUnit::Excel, "44941.5", "2023-01-15T12:00:00"),
        (TimeUnit::Days, "19372", "2023-01-15"),
        (TimeUnit::Years, "812", "0812-01-01"),
        (TimeUnit::Seconds, "20230115", "1970-08-23T03:28:35"),
        (TimeUnit::Days, "1673740800", "!--time-unit"),
    ] {
        check(|w| w.time_unit = unit, &[(times, expected)]);
    }
}

#[test]
fn contacts_may_be_followed_by_the_classes_of_both() {
    let text = b"1673740800\t100\t101\t1A\t1A\n1673827200\t100\t102\t1A\tTeachers\n";
    assert_eq!(steps(text, "1", window("1d")), "2023-01-15 2023-01-16");
}
