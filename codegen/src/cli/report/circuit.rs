//! The drawing of an encoder's shift register.

use super::formula::entry;

/// A register whose stage i holds the coefficient of x^i, with a line above that feeds its taps.
pub struct Circuit {
    /// The multiplier into each stage, as it is written. `0` is no tap, and `1` a plain one.
    pub taps: Vec<String>,
    /// Whether the line is fed back from the last stage, rather than from the message.
    pub divides: bool,
}

impl Circuit {
    pub fn text(&self) -> Vec<String> {
        let [mut line, mut taps, mut stages] = ["  ", "  ", "  "].map(String::from);
        let has_multipliers = self.taps.iter().any(|tap| tap != "0" && tap != "1");
        let mut wires = String::from("  ");
        for (i, tap) in self.taps.iter().enumerate() {
            let (joint, adder) = match tap.as_str() {
                "0" => (["-", " ", " "], "----"),
                "1" => (["+", "|", "|"], ">(+)"),
                _ => (["+", tap, "|"], ">(+)"),
            };
            stages += if i == 0 { "+" } else { adder };
            let at = stages.len() - if i == 0 { 1 } else { 2 };
            for (row, (sign, fill)) in [&mut line, &mut taps, &mut wires]
                .into_iter()
                .zip(joint.into_iter().zip(["-", " ", " "]))
            {
                *row += &(fill.repeat(at - row.len()) + sign);
            }
            stages += &format!("->[r{i}]-");
        }
        stages += ">(+)";
        let at = stages.len() - 2;
        for (row, fill, sign) in [
            (&mut line, "-", "+"),
            (&mut taps, " ", "|"),
            (&mut wires, " ", "|"),
        ] {
            *row += &(fill.repeat(at - row.len()) + sign);
        }
        if self.divides {
            stages += "<- message";
        } else {
            line += "<-- message";
            stages += "-> codeword";
        }
        [
            Some(line),
            has_multipliers.then_some(taps),
            Some(wires),
            Some(stages),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// The same in LaTeX's own `picture`, scaled to fit a page.
    pub fn picture(&self) -> String {
        const PITCH: usize = 50;
        let end = PITCH * self.taps.len();
        let put = |x: usize, y: usize, thing: &str| format!("\\put({x},{y}){{{thing}}}\n");
        let adder = |x| put(x, 10, "\\makebox(0,0){$\\oplus$}");
        let down = |x| put(x, 45, "\\vector(0,-1){30}");
        let mut parts =
            put(0, 45, &format!("\\line(1,0){{{end}}}")) + &put(0, 45, "\\line(0,-1){35}");
        for (i, tap) in self.taps.iter().enumerate() {
            let (x, is_adder) = (PITCH * i, i > 0 && tap != "0");
            if is_adder {
                parts += &(adder(x) + &down(x));
            }
            if tap != "0" && tap != "1" {
                parts += &put(x + 3, 30, &format!("${}$", entry(tap)));
            }
            let (from, is_open) = (
                if is_adder { 5 } else { 0 },
                self.taps.get(i + 1).is_some_and(|next| next == "0"),
            );
            parts += &put(x + from, 10, &format!("\\vector(1,0){{{}}}", 15 - from));
            parts += &put(x + 15, 2, &format!("\\framebox(20,16){{$r_{{{i}}}$}}"));
            parts += &put(
                x + 35,
                10,
                if is_open {
                    "\\line(1,0){15}"
                } else {
                    "\\vector(1,0){10}"
                },
            );
        }
        parts += &adder(end);
        parts += &if self.divides {
            put(end, 15, "\\vector(0,1){30}")
                + &put(end + 25, 10, "\\vector(-1,0){20}")
                + &put(end + 28, 7, "message")
        } else {
            let message = put(end + 25, 45, "\\vector(-1,0){25}") + &put(end + 28, 42, "message");
            down(end)
                + &message
                + &put(end + 5, 10, "\\vector(1,0){20}")
                + &put(end + 28, 7, "codeword")
        };
        let unit = f64::clamp(420.0 / (end + 75) as f64, 0.6, 1.0);
        format!(
            "{{\\setlength{{\\unitlength}}{{{unit:.2}pt}}\\noindent\\begin{{picture}}({},55)\n{parts}\\end{{picture}}\\par}}\\medskip\n",
            end + 75
        )
    }
}
