//! The other items that a Rust item names.

use super::tokens::is_name;
use std::collections::HashSet;

/// An item of a module is known as `module::name`, and one of a type or a trait as `.name`.
pub fn mentions(tokens: &[&str], modules: &[&str]) -> Vec<(u8, String)> {
    let module = modules[modules.len() - 1];
    let (mut found, bound) = (Vec::new(), bound(tokens));
    for (i, &name) in tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| is_name(token))
    {
        let is_path = matches!(tokens.get(i + 1), Some(&("(" | "::" | "!")))
            || tokens[..i].ends_with(&["::"]);
        // A local variable or a field may bear the name of a function.
        let is_variable = name.as_bytes()[0].is_ascii_lowercase()
            && !is_path
            && (tokens[..i].ends_with(&["."]) || bound.contains(name));
        let scope = match tokens[..i] {
            [.., "fn" | "mod"] => continue,
            _ if is_variable => continue,
            [.., "super", "::"] => modules[modules.len().saturating_sub(2)],
            [.., path, "::"] if path.as_bytes()[0].is_ascii_lowercase() => path,
            [.., "::" | "."] => {
                found.push(format!(".{name}"));
                found.push(format!("{module}.{name}"));
                continue;
            }
            _ => module,
        };
        found.push(format!("{scope}::{name}"));
    }
    found.into_iter().map(|name| (0, name)).collect()
}

/// The words of the item's patterns, parameters and fields, among which are all the variables that it binds.
fn bound<'a>(tokens: &[&'a str]) -> HashSet<&'a str> {
    let mut bound = HashSet::new();
    for i in 1..tokens.len() {
        let (before, after) = (&tokens[..i], &tokens[i + 1..]);
        let up_to = |end| after.split(move |token| *token == end).next();
        bound.extend(
            match (before[i - 1], tokens[i]) {
                (_, "let") => up_to("="),
                (_, "for") => up_to("in"),
                ("(" | "," | "=" | "{" | "move", "|") => up_to("|"),
                (_, ":") => Some(&before[i - 1..]),
                ("=", ">") => Some(arm(before)),
                _ => None,
            }
            .unwrap_or_default(),
        );
    }
    bound
}

/// The pattern of the arm that ends with these tokens.
fn arm<'a, 'b>(tokens: &'b [&'a str]) -> &'b [&'a str] {
    let mut depth = 0;
    let is_before = |token: &&str| {
        depth += i32::from(matches!(*token, ")" | "]")) - i32::from(matches!(*token, "(" | "["));
        depth == 0 && matches!(*token, "," | "{" | ";")
    };
    &tokens[tokens.iter().rposition(is_before).unwrap_or(0)..]
}

#[cfg(test)]
mod tests {
    use super::super::rust::prune;

    #[test]
    fn a_function_stays_however_it_is_passed_and_goes_if_a_variable_has_its_name() {
        for (body, stays) in [
            ("helper(1)", true),
            ("x.and_then(helper)", true),
            ("x.fold(0, helper)", true),
            ("let f = helper; f(1)", true),
            ("match x { 0 => 1, _ => apply(helper, 2) }", true),
            ("let (a, helper) = x; f(helper)", false),
            ("for helper in x { f(helper) }", false),
            ("x.map(|helper| helper + 1)", false),
            ("match x { Some((_, helper)) => f(helper), _ => 0 }", false),
            ("f(x.helper, Thing { helper: 1 })", false),
        ] {
            let text = format!("pub fn call() {{ {body} }}\nfn helper() {{}}\n");
            assert_eq!(
                prune(&text, &|_| false).contains("fn helper"),
                stays,
                "{body}"
            );
        }
    }
}
