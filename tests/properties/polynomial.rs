//! Any text is refused with a message, or is a polynomial that reads back from its printed forms.

use polycode_codegen::options::{Order, decode_text, parse_field_polynomial, parse_polynomial};

pub fn check(input: &[u8]) -> bool {
    let text = decode_text(input);
    let mut accepted = false;
    for order in [Order::Descending, Order::Ascending] {
        for outcome in [
            parse_polynomial(&text, order),
            parse_field_polynomial(&text, order),
        ] {
            match outcome {
                Ok(polynomial) => {
                    let mut forms = vec![format!("{polynomial:#x}")];
                    forms.extend((polynomial.weight() < 100).then(|| polynomial.to_string()));
                    for form in forms {
                        assert_eq!(
                            parse_polynomial(&form, order).ok().as_ref(),
                            Some(&polynomial),
                            "{text:?}"
                        );
                    }
                    accepted = true;
                }
                Err(error) => assert!(
                    !error.message.is_empty() && !error.help.is_empty(),
                    "{text:?}"
                ),
            }
        }
    }
    accepted
}
