//! The commands' side of flexible codes.

mod answers;
mod sizes;
mod words;
mod working;

pub use sizes::{Size, Sizes, shape_name};
pub use words::Words;

use super::{Failure, warning};
use crate::code::{FlexibleCode, Usage, warnings};
use crate::options::RawOptions;

/// The code that the options describe, if that is flexible. Warns of the traps in them.
pub fn code(
    given: &RawOptions,
    sizes: &Sizes,
    usage: Usage,
) -> Result<Option<FlexibleCode>, Failure> {
    let options = given.resolve()?;
    if options.flexible_by().is_none() || options.is_convolutional() {
        return sizes.check_unused().map(|()| None);
    }
    let code = FlexibleCode::new(&options)?;
    warning::print(warnings(given, None, usage));
    Ok(Some(code))
}
