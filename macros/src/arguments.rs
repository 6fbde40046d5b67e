//! The tokens between the attribute's brackets, as options that remember where they stood.

use polycode_codegen::options::limits::MAX_NESTING;
use polycode_codegen::options::{Key, OptionError, RawOptions, Value};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Lit, Result};

/// What the attribute says.
#[derive(Default)]
pub struct Arguments {
    /// The options of the code or the field.
    pub options: RawOptions,
    /// The `crate = path` override.
    pub crate_path: Option<TokenStream>,
    /// For each option, the tokens that an error should underline.
    places: Vec<(Key, TokenStream)>,
}

impl Arguments {
    /// Reads `name = value` and bare switches, with commas between them.
    pub fn parse(tokens: TokenStream) -> Result<Self> {
        let mut arguments = Self::default();
        for argument in split(tokens) {
            arguments.add(&argument)?;
        }
        Ok(arguments)
    }

    /// Puts `error` on the value at fault, or else on the `name` of the struct.
    pub fn locate(&self, error: &OptionError, name: &Ident) -> Error {
        match self.place(error) {
            Some(tokens) => Error::new_spanned(tokens, error),
            None => Error::new(name.span(), error),
        }
    }

    /// The start of the value that `warning` is about, or else the `name` of the struct.
    pub fn span(&self, warning: &OptionError, name: &Ident) -> Span {
        let first = self
            .place(warning)
            .and_then(|tokens| tokens.clone().into_iter().next());
        first.map_or(name.span(), |token| token.span())
    }

    fn place(&self, error: &OptionError) -> Option<&TokenStream> {
        let culprit = self.options.culprit(error)?;
        let (_, tokens) = self.places.iter().find(|(key, _)| *key == culprit)?;
        Some(tokens)
    }

    fn add(&mut self, argument: &[TokenTree]) -> Result<()> {
        const FORM: &str = "write each option as `name = value`, as in `g = \"1011\", n = 7`";
        let [TokenTree::Ident(name), rest @ ..] = argument else {
            return Err(mistake(argument, "the name of an option is missing", FORM));
        };
        let value = match rest {
            [] => None,
            [equals, value @ ..] if is(equals, '=') => Some(value),
            [dash, TokenTree::Ident(end), ..] if is(dash, '-') => {
                let help = format!("write `{name}_{end}`");
                return Err(mistake(&argument[..3], "a name cannot hold `-`", &help));
            }
            _ => {
                return Err(mistake(
                    &rest[..1],
                    &format!("`=` must follow `{name}`"),
                    FORM,
                ));
            }
        };
        if name == "crate" {
            return self.set_crate_path(argument, value.unwrap_or_default());
        }
        let on_name = |error| Error::new(name.span(), error);
        let key = Key::named(&name.to_string()).map_err(on_name)?;
        let (value, place) = match value {
            None if key.is_switch() => (Value::Bool(true), argument),
            None | Some([]) => {
                return Err(mistake(argument, &format!("`{key}` has no value"), FORM));
            }
            Some(tokens) => (read_value(key, tokens, 0)?, tokens),
        };
        self.options.insert(key, value).map_err(on_name)?;
        self.places.push((key, place.iter().cloned().collect()));
        Ok(())
    }

    fn set_crate_path(&mut self, argument: &[TokenTree], value: &[TokenTree]) -> Result<()> {
        if self.crate_path.is_some() {
            return Err(mistake(
                &argument[..1],
                "`crate` is given twice",
                "remove one of the two",
            ));
        }
        let tokens: TokenStream = value.iter().cloned().collect();
        let path = match syn::parse2::<syn::LitStr>(tokens.clone()) {
            Ok(text) => text.parse::<syn::Path>(),
            Err(_) => syn::parse2(tokens),
        };
        let help = "give the path of the polycode crate, as in `crate = my_facade::polycode`";
        let path = path.map_err(|_| mistake(argument, "`crate` must be a path", help))?;
        self.crate_path = Some(path.into_token_stream());
        Ok(())
    }
}

fn read_value(key: Key, tokens: &[TokenTree], depth: usize) -> Result<Value> {
    let takes_word = matches!(
        key,
        Key::Family
            | Key::Preset
            | Key::Order
            | Key::BitOrder
            | Key::Payload
            | Key::Optimize
            | Key::Calls
    );
    match tokens {
        [TokenTree::Literal(literal)] => Ok(read_literal(Lit::new(literal.clone()))),
        [minus, TokenTree::Literal(literal)] if is(minus, '-') => {
            let magnitude = read_literal(Lit::new(literal.clone())).text();
            Ok(Value::Integer(format!("-{magnitude}")))
        }
        [TokenTree::Ident(word)] if word == "true" || word == "false" => {
            Ok(Value::Bool(word == "true"))
        }
        [TokenTree::Ident(word)] if takes_word || key.is_switch() || word == "erased" => {
            Ok(Value::Text(word.to_string()))
        }
        [TokenTree::Group(list)] if list.delimiter() == Delimiter::Bracket => {
            if depth == MAX_NESTING {
                let message = format!("brackets are nested past the limit of {MAX_NESTING} levels");
                return Err(mistake(tokens, &message, "a list holds exponents or rows"));
            }
            let items = split(list.stream());
            let values = items.iter().map(|item| read_value(key, item, depth + 1));
            values.collect::<Result<_>>().map(Value::List)
        }
        [_, TokenTree::Ident(next), ..] if Key::named(&next.to_string()).is_ok() => Err(mistake(
            &tokens[1..2],
            "a comma is missing",
            &format!("put one before `{next}`"),
        )),
        _ => Err(mistake(
            tokens,
            &format!("the value of `{key}` must be a literal"),
            "a macro cannot evaluate constants or expressions: write the number itself, and put \
             a polynomial or a name in quotes",
        )),
    }
}

/// An integer keeps its spelling and may have any size. Odd literals are left for the option to refuse.
fn read_literal(literal: Lit) -> Value {
    match literal {
        Lit::Str(text) => Value::Text(text.value()),
        Lit::Int(integer) => {
            let spelling = integer.token().to_string();
            let typed = integer.suffix().starts_with(['u', 'i']);
            let digits = spelling.strip_suffix(integer.suffix()).filter(|_| typed);
            Value::Integer(digits.unwrap_or(&spelling).to_owned())
        }
        other => Value::Text(other.into_token_stream().to_string()),
    }
}

/// Splits at commas, seeing through the invisible groups that `macro_rules!` puts round fragments.
fn split(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    fn flatten(tokens: TokenStream, flat: &mut Vec<TokenTree>) {
        for token in tokens {
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    flatten(group.stream(), flat)
                }
                token => flat.push(token),
            }
        }
    }
    let mut flat = Vec::new();
    flatten(tokens, &mut flat);
    let parts = flat.split(|token| is(token, ','));
    parts
        .filter(|part| !part.is_empty())
        .map(<[_]>::to_vec)
        .collect()
}

fn is(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

fn mistake(tokens: &[TokenTree], message: &str, help: &str) -> Error {
    let tokens: TokenStream = tokens.iter().cloned().collect();
    Error::new_spanned(tokens, OptionError::new(None, message, help))
}
