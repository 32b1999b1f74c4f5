//! Quarters and years.

use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A step on an evenly spaced calendar.
pub trait Period: Copy + Ord + fmt::Display + Add<i32, Output = Self> + Sub<Output = i32> {}

/// A calendar quarter, written `2015Q1`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Quarter(i32);

/// A calendar year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Year(pub i32);

/// Text that could not be read as a [`Quarter`].
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("“{0}” is not a quarter")]
pub struct NotAQuarter(pub String);

impl Quarter {
    /// `number` runs from 1 to 4.
    pub const fn new(year: i32, number: i32) -> Self {
        Self(4 * year + number - 1)
    }

    /// The year that it falls in.
    pub const fn year(self) -> Year {
        Year(self.0.div_euclid(4))
    }

    /// 0 for the first quarter of a year, to 3 for the last.
    pub const fn season(self) -> usize {
        self.0.rem_euclid(4) as usize
    }

    /// The start of the quarter in years: 2015Q3 is 2015.5.
    pub fn in_years(self) -> f64 {
        f64::from(self.0) / 4.0
    }

    /// Every quarter from this one to `last`, both included.
    pub fn through(self, last: Self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.0..=last.0).map(Self)
    }
}

macro_rules! period {
    ($name:ident) => {
        impl Period for $name {}

        impl Add<i32> for $name {
            type Output = Self;
            fn add(self, steps: i32) -> Self {
                Self(self.0 + steps)
            }
        }

        impl Sub<i32> for $name {
            type Output = Self;
            fn sub(self, steps: i32) -> Self {
                Self(self.0 - steps)
            }
        }

        impl Sub for $name {
            type Output = i32;
            fn sub(self, earlier: Self) -> i32 {
                self.0 - earlier.0
            }
        }
    };
}
period!(Quarter);
period!(Year);

impl fmt::Display for Quarter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}Q{}", self.year(), self.season() + 1)
    }
}

impl fmt::Debug for Quarter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Year {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:04}", self.0)
    }
}

impl FromStr for Quarter {
    type Err = NotAQuarter;

    fn from_str(text: &str) -> Result<Self, NotAQuarter> {
        match text.trim().as_bytes() {
            [year @ .., b'Q' | b'q', number @ b'1'..=b'4']
                if year.len() == 4 && year.iter().all(u8::is_ascii_digit) =>
            {
                let year = year.iter().fold(0, |year, digit| 10 * year + i32::from(digit - b'0'));
                Ok(Self::new(year, i32::from(number - b'0')))
            }
            _ => Err(NotAQuarter(text.to_owned())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quarters_count_across_years_and_read_back() {
        let quarter: Quarter = "2015Q4".parse().unwrap();
        assert_eq!((quarter + 1).to_string(), "2016Q1");
        assert_eq!(quarter - Quarter::new(2014, 1), 7);
        for text in ["2015Q5", "2015", "15Q1", "-015Q1", ""] {
            assert!(text.parse::<Quarter>().is_err(), "{text}");
        }
    }
}
