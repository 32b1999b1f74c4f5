//! Periods given in two or three lines: the years in the axis, and the quarter, month or week beside it.

use std::collections::{HashMap, HashSet};

use super::axis::Axis;
use super::bare::Naming;
use super::ledger::Ledger;
use crate::series::import::cells::period::{Season, Stamp, season};
use crate::series::import::cells::timeline::WEEKS_NOTICE;
use crate::series::import::cells::unit::Unit;
use crate::series::import::cells::words::{DAY, folded};
use crate::series::import::collector::Collector;
use crate::series::import::grid::{Cell, Kind, Line};
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{Frequency, ImportError, Time};

/// A line shows within so many cells whether it could hold seasons.
const SAMPLE: usize = 60;

/// A cell of the line beside the years, and the part of the year that it gives, if any.
struct Part<'a> {
    cell: Cell<'a>,
    year: i32,
    within: Option<(Unit, i32)>,
}

/// Makes the axis's years into full periods, and takes the lines that did so out of `lines`.
pub fn join<'a>(
    axis: &mut Axis<'a>,
    lines: &mut Vec<Line<'a>>,
    ledger: &mut Ledger,
    collector: &mut Collector,
) -> Result<(), ImportError> {
    if axis.times().any(|(_, time)| time.frequency != Frequency::Annual) {
        return Ok(());
    }
    let mut found = lines.iter().find_map(|&line| Some((line, spelled(line, axis)?)));
    for &line in lines.iter() {
        if found.is_none() {
            found = numbered(line, axis, collector)?.map(|parts| (line, parts));
        }
    }
    let Some((line, mut parts)) = found else { return Ok(()) };
    share_years_written_late(&mut parts, axis);
    let mut odd = vec![];
    for Part { cell, year, within } in &parts {
        let time = match within.and_then(|(unit, number)| unit.within(*year, number)) {
            Some(Stamp::Known(time)) => time,
            Some(Stamp::Week(time)) => {
                collector.notice(WEEKS_NOTICE);
                time
            }
            Some(_) => {
                odd.push((cell.at, Obstacle::HalfYears));
                continue;
            }
            None if matches!(within, Some((Unit::Year, _))) => Time::year(*year),
            // "Annual", or a thirteenth month, is a series of its own.
            None => {
                axis.labels.entry(cell.at).or_insert(cell.text);
                Time::year(*year)
            }
        };
        axis.set(cell.at, Some(time));
        ledger.enter([*cell]);
    }
    axis.skip(line, &odd, collector)?;
    let is_twin = |other: Line| {
        let repeats =
            |part: &Part| other.get(part.cell.at).and_then(whole) == part.within.map(|within| within.1);
        Naming::of(other.heading(axis.first()), other.by_column()) > Naming::Nothing
            && parts.iter().all(repeats)
    };
    for taken in lines.extract_if(.., |other| other.index == line.index || is_twin(*other)) {
        ledger.enter(axis.cells(taken));
    }
    join_days(axis, lines, ledger)
}

fn whole(cell: Cell) -> Option<i32> {
    cell.text.strip_suffix(".0").unwrap_or(cell.text).parse().ok().filter(|number| (0..=53).contains(number))
}

/// The cells of a line that have a year, with it. A blank year is the one before, as under a merged cell.
fn with_years<'a>(line: Line<'a>, axis: &Axis) -> impl Iterator<Item = (Cell<'a>, i32)> + Clone {
    line.split(axis.first()).1.cells().filter_map(|cell| {
        let written = axis.line.split(cell.at + 1).0.cells().next_back()?;
        Some((cell, axis.time(written.at)?.index))
    })
}

/// "Q1", "March" or "1. Quartal". M1 to M3 could be money, I to III classes and Q1 to Q5 quintiles.
fn spelled<'a>(line: Line<'a>, axis: &Axis) -> Option<Vec<Part<'a>>> {
    let mut known = HashMap::new();
    let mut read = |cell: Cell<'a>| {
        (cell.kind == Kind::Text).then(|| *known.entry(cell.text).or_insert_with(|| season(cell.text)))?
    };
    with_years(line, axis).take(SAMPLE).find_map(|(cell, _)| read(cell))?;
    let mut cells: Vec<_> = with_years(line, axis).map(|(cell, year)| (cell, year, read(cell))).collect();
    // What follows the last season is footnotes, unless it has a year or stands next to it.
    let last = cells.iter().rfind(|(.., season)| season.is_some())?.0.at;
    cells.retain(|(cell, ..)| cell.at <= last + 1 || axis.time(cell.at).is_some());
    let seasons: HashSet<Season> = known.values().flatten().copied().collect();
    let count = |frequency| seasons.iter().filter(|season| season.frequency == frequency).count();
    let is_plain = |text: &str| text.len() > 2 && text != "III" || text.starts_with(['Q', 'q']);
    let is_sure = Naming::of(line.heading(axis.first()), line.by_column()) >= Naming::Unit
        || count(Frequency::Quarterly) == 4
        || count(Frequency::Monthly) == 12
        || (seasons.len() > 1 && known.iter().any(|(text, season)| season.is_some() && is_plain(text)));
    let is_most = 2 * cells.iter().filter(|(.., season)| season.is_some()).count() > cells.len();
    let part = |(cell, year, season): (_, _, Option<Season>)| {
        let unit =
            |season: Season| if season.frequency == Frequency::Monthly { Unit::Month } else { Unit::Quarter };
        Part { cell, year, within: season.map(|season| (unit(season), season.number)) }
    };
    (is_sure && is_most && !known.contains_key("Q5")).then(|| cells.into_iter().map(part).collect())
}

/// Whole numbers under "Quarter"; or under "Period" or no heading, if a frequency or their own run says
/// what they count.
fn numbered<'a>(
    line: Line<'a>,
    axis: &Axis,
    collector: &mut Collector,
) -> Result<Option<Vec<Part<'a>>>, ImportError> {
    // What has no year of its own may be a total or a footnote.
    let cells =
        with_years(line, axis).filter(|&(cell, _)| whole(cell).is_some() || axis.time(cell.at).is_some());
    if axis.cells(line).next().is_none() || cells.clone().any(|(cell, _)| whole(cell).is_none()) {
        return Ok(None);
    }
    let heading = line.heading(axis.first());
    let naming = Naming::of(heading, line.by_column());
    let named =
        Unit::named(heading).or_else(|| Unit::of_word(&folded(heading))).filter(|_| naming >= Naming::Unit);
    let is_unheaded = heading.is_empty() && line.index.abs_diff(axis.line.index) == 1;
    let numbers: Vec<_> = cells.clone().filter_map(|(cell, year)| Some((year, whole(cell)?))).collect();
    let divides_years =
        numbers.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1.abs_diff(pair[1].1) == 1);
    let declared: Option<Vec<_>> = cells.clone().map(|(cell, _)| axis.unit(cell.at)).collect();
    let units = match (named, declared) {
        (Some(Unit::Year | Unit::Day), _) => return Ok(None),
        (Some(unit), _) => vec![unit; numbers.len()],
        (None, Some(units)) if naming == Naming::Date || (is_unheaded && divides_years) => units,
        _ if !divides_years || !(naming == Naming::Date || is_unheaded) => return Ok(None),
        _ => {
            let spot = line.spot(line.split(axis.first()).1.cells().next().map_or(0, |cell| cell.at));
            let Some(units) = shown_by(&numbers) else {
                return if is_unheaded {
                    Ok(None)
                } else {
                    Err(ImportError::obstacle(Obstacle::UnknownSeasons, spot))
                };
            };
            let counted = match (units.contains(&Unit::Quarter), units.contains(&Unit::Month)) {
                (true, true) => "months, or as quarters where they start again after 4",
                (true, false) => "quarters",
                (false, true) => "months",
                (false, false) => "weeks",
            };
            collector.notice_of_place(format!("The numbers from {spot} on were read as {counted}."));
            units
        }
    };
    let part = |((cell, year), unit)| Part { cell, year, within: whole(cell).map(|number| (unit, number)) };
    Ok(Some(cells.zip(units).map(part).collect()))
}

/// The unit of each year and number, by how high the numbers go before they start again.
fn shown_by(numbers: &[(i32, i32)]) -> Option<Vec<Unit>> {
    let highest = |run: &[(i32, i32)]| run.iter().map(|&(_, number)| number).max().unwrap_or(0);
    let turns_at = |run: &[(i32, i32)], last| {
        let all: HashSet<_> = run.iter().collect();
        run.iter().any(|&(year, number)| number == last && all.contains(&(year + 1, 1)))
    };
    let is_one_year = numbers.iter().all(|pair| pair.0 == numbers[0].0);
    let usual = match highest(numbers) {
        _ if numbers.iter().any(|pair| pair.1 == 0) => return None,
        4 => Unit::Quarter,
        12 => Unit::Month,
        6..12 if is_one_year => Unit::Month,
        52 | 53 => Unit::Week,
        _ => return None,
    };
    let unit = |run: &[(i32, i32)]| if highest(run) == 4 && turns_at(run, 4) { Unit::Quarter } else { usual };
    Some(numbers.chunk_by(|a, b| a <= b).flat_map(|run| vec![unit(run); run.len()]).collect())
}

/// A year that is written beside its second or third quarter, as if centred, also covers those before.
fn share_years_written_late(parts: &mut [Part], axis: &Axis) {
    for index in (1..parts.len()).rev() {
        let leads = parts[index - 1]
            .within
            .is_some_and(|(unit, number)| parts[index].within == Some((unit, number + 1)));
        if leads && axis.time(parts[index - 1].cell.at).is_none() {
            parts[index - 1].year = parts[index].year;
        }
    }
}

/// A third line, headed "Day".
fn join_days(axis: &mut Axis, lines: &mut Vec<Line>, ledger: &mut Ledger) -> Result<(), ImportError> {
    let Some(place) = lines.iter().position(|line| DAY.has(&folded(line.heading(axis.first())))) else {
        return Ok(());
    };
    let line = lines[place];
    let cells: Vec<_> = axis.cells(line).collect();
    if cells.iter().any(|&cell| whole(cell).is_none())
        || axis.times().any(|(_, time)| time.frequency != Frequency::Monthly)
    {
        return Ok(());
    }
    for &cell in &cells {
        let date = axis
            .time(cell.at)
            .and_then(|month| Time::date(month.index / 12, month.index % 12 + 1, whole(cell)?));
        axis.set(cell.at, Some(date.ok_or_else(|| ImportError::NotAPeriod(line.spot(cell.at)))?));
    }
    ledger.enter(cells);
    lines.remove(place);
    Ok(())
}
