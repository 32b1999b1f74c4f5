//! What the text of one cell can mean, and how a run of cells settles what one alone cannot.

pub mod number;
pub mod period;
pub mod spacing;
pub mod timeline;
mod tokens;
pub mod unit;
pub mod words;

#[cfg(test)]
mod tests;
