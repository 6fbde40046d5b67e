//! The best plan among those that the goal and the budgets allow.

use super::arithmetic::field::Arithmetic;
use super::bounds::Stack;
use super::choice::Choice;
use super::for_chips::{self, Cost};
use super::language::Language;
use super::offer::Usage;
use super::packets::PacketPlan;
use super::parameters::Parameters;
use super::planner::{Goal, Planner};
use super::table::width_of;
use super::vector::lanes::{FEWEST, Lanes};
use super::whole::{Parts, Plan};
use super::{convolutional, facts, flexible, for_speed, offer, stack};
use crate::algebra::{Field, sort_by};
use crate::analysis::{Codec, Trellis};
use crate::code::{Code, FlexibleCode};
use crate::options::{Calls, Key, Optimize, OptionError, Output};

impl Plan {
    /// Plans a codec.
    pub fn new(codec: &Codec, output: &Output, language: Language) -> Result<Self, OptionError> {
        select(output, |goal| for_code(codec, output, language, goal))
    }

    /// Plans a flexible code.
    pub fn for_flexible(
        code: &FlexibleCode,
        output: &Output,
        language: Language,
    ) -> Result<Self, OptionError> {
        select(output, |goal| {
            let mut planner = Planner::new(|_| offer::of_flexible(code), output, language, goal)?;
            let plan = Self {
                self_test: planner.flexible_test(code),
                usage: Usage::of_flexible(code, planner.asked),
                title: flexible::title(code),
                facts: flexible::facts(code),
                ..planner.blank(output)
            };
            let choices = planner.flexible_choices(code);
            first_fit(plan, &planner, output, choices, |planner, _, tabled| {
                let (bits, fixed) = (8 * width_of(code.roots.field.m()), code.fixed.as_ref());
                Parts {
                    code: fixed.map(|fixed| Parameters::flexible(code.n, fixed, bits)),
                    flexible: Some(planner.flexible(code, tabled)),
                    ..Parts::default()
                }
            })
        })
    }

    /// Plans a convolutional code.
    pub fn for_convolutional(
        trellis: &Trellis,
        output: &Output,
        language: Language,
    ) -> Result<Self, OptionError> {
        select(output, |goal| {
            let planner = Planner::new(|_| offer::of_convolutional(), output, language, goal)?;
            let plan = Self {
                self_test: planner.convolutional_test(trellis),
                usage: Usage::of_convolutional(planner.asked),
                title: convolutional::title(trellis),
                facts: convolutional::facts(trellis),
                ..planner.blank(output)
            };
            let choices = planner.convolutional_choices();
            first_fit(plan, &planner, output, choices, |planner, _, tabled| {
                Parts {
                    convolutional: Some(planner.convolutional(trellis, tabled)),
                    ..Parts::default()
                }
            })
        })
    }

    /// Plans the arithmetic of a field alone.
    pub fn for_field(
        field: &Field,
        output: &Output,
        language: Language,
    ) -> Result<Self, OptionError> {
        select(output, |goal| {
            let mut planner = Planner::new(
                |language| offer::offered(None, language),
                output,
                language,
                goal,
            )?;
            let tabled = match goal {
                Goal::Speed => true,
                Goal::Size => field.m() <= 8,
                Goal::Budget(budget) => Arithmetic::Logarithms.bytes(field.m()) <= budget,
            };
            let arithmetic = if tabled {
                Arithmetic::Logarithms
            } else {
                Arithmetic::Shifts
            };
            let own = planner.field(field, arithmetic, [Calls::FIELD; 2]);
            planner.export_field(field, &own);
            let mut plan = Self {
                self_test: planner.self_test(None, Some(field)),
                title: format!("The field GF(2^{})", field.m()),
                facts: vec![facts::field_fact(field)],
                ..planner.blank(output)
            };
            let parts = Parts {
                field: Some(own),
                ..Parts::default()
            };
            planner.complete(&mut plan, parts);
            let (least, tables) = (plan.stack.bytes(), plan.table_bytes());
            match output.stack_budget {
                Some(budget) if least > budget => Err(Misfit::Stack { least, tables }),
                _ => Ok(plan),
            }
        })
    }
}

/// Why no plan for a goal will do.
enum Misfit {
    Options(OptionError),
    /// The least that the budget would have to be.
    Tables(usize),
    /// The same, and the bytes of tables of the plan that would have been the best.
    Stack {
        least: usize,
        tables: usize,
    },
}

impl From<OptionError> for Misfit {
    fn from(error: OptionError) -> Self {
        Self::Options(error)
    }
}

/// Where the plan for speed takes too much stack, those for a microcontroller follow, with no more tables.
fn select(
    output: &Output,
    plan: impl Fn(Goal) -> Result<Plan, Misfit>,
) -> Result<Plan, OptionError> {
    let goal = match (output.table_budget, output.optimize) {
        (Some(budget), _) => Goal::Budget(budget),
        (None, Optimize::Speed) => Goal::Speed,
        (None, Optimize::Size) => Goal::Size,
    };
    let (mut least, tables) = match plan(goal) {
        Ok(plan) => return Ok(plan),
        Err(Misfit::Options(error)) => return Err(error),
        Err(Misfit::Tables(least)) => {
            let budget = output.table_budget.unwrap_or(0);
            return Err(over_budget(Key::TableBudget, budget, "tables", least));
        }
        Err(Misfit::Stack { least, tables }) => (least, tables),
    };
    for other in [Goal::Budget(tables), Goal::Size]
        .into_iter()
        .filter(|_| goal == Goal::Speed && !output.batch)
    {
        match plan(other) {
            Ok(plan) => return Ok(plan),
            Err(Misfit::Stack { least: own, .. }) => least = least.min(own),
            Err(_) => {}
        }
    }
    let budget = output.stack_budget.unwrap_or(0);
    Err(over_budget(Key::StackBudget, budget, "stack", least))
}

fn over_budget(key: Key, budget: usize, what: &str, least: usize) -> OptionError {
    OptionError::new(
        key,
        format!("no plan for this code fits {budget} bytes of {what}"),
        format!("raise it to {least}, or generate fewer `calls`"),
    )
}

fn for_code(
    codec: &Codec,
    output: &Output,
    language: Language,
    goal: Goal,
) -> Result<Plan, Misfit> {
    let mut planner = Planner::new(
        |language| offer::offered(Some(codec), language),
        output,
        language,
        goal,
    )?;
    planner.calls = offer::with_implied(codec, planner.asked);
    let field = codec.roots.as_ref().map(|roots| &roots.field);
    let plan = Plan {
        self_test: planner.self_test(Some(codec), field),
        packets: planner.packets(codec),
        soft: planner.soft(codec),
        usage: offer::usage(codec, planner.asked),
        title: facts::title(codec),
        facts: facts::list(codec),
        ..planner.blank(output)
    };
    let choices = planner.choices(codec);
    first_fit(plan, &planner, output, choices, |planner, plan, choice| {
        let mut parts = planner.build(codec, &choice);
        parts.lanes =
            (plan.packets.as_ref()).and_then(|packets| planner.batch(codec, &parts, packets));
        if let Some((field, own)) = field.zip(parts.field.as_ref()) {
            planner.export_field(field, own);
        }
        parts
    })
}

/// The `plan`, with the parts that `build` makes of the first of the `choices` that fits the budgets.
fn first_fit<T>(
    mut plan: Plan,
    planner: &Planner,
    output: &Output,
    choices: Vec<T>,
    build: impl Fn(&mut Planner, &Plan, T) -> Parts,
) -> Result<Plan, Misfit> {
    let (goal, mut fewest_tables, mut misfit) = (planner.goal, usize::MAX, None);
    for choice in choices {
        let mut planner = planner.clone();
        let parts = build(&mut planner, &plan, choice);
        planner.complete(&mut plan, parts);
        let (stack, tables) = (plan.stack.most(), plan.table_bytes());
        if matches!(goal, Goal::Budget(budget) if tables > budget) {
            fewest_tables = fewest_tables.min(tables);
        } else if output.stack_budget.is_none_or(|budget| stack <= budget) {
            return Ok(plan);
        } else {
            let (least, _) = misfit.get_or_insert((stack, tables));
            *least = stack.min(*least);
        }
    }
    Err(match misfit {
        Some((least, tables)) => Misfit::Stack { least, tables },
        None => Misfit::Tables(fewest_tables),
    })
}

impl Planner {
    fn new(
        offered: impl Fn(Language) -> Calls,
        output: &Output,
        language: Language,
        goal: Goal,
    ) -> Result<Self, OptionError> {
        let asked = offer::generated(offered, output, language)?;
        Ok(Self {
            goal,
            language,
            vector: goal == Goal::Speed && !output.portable,
            batch: output.batch && !output.portable,
            asked,
            calls: asked,
            tables: Vec::new(),
        })
    }

    /// The choices for the goal, best first.
    fn choices(&self, codec: &Codec) -> Vec<Choice> {
        if self.fast() {
            return vec![for_speed::choose(self, codec)];
        }
        let mut choices = for_chips::choices(self, codec);
        if let Goal::Budget(budget) = self.goal {
            let fewest = choices.iter().map(|(_, cost)| cost.tables).min();
            choices.retain(|(_, cost)| cost.tables <= budget.max(fewest.unwrap_or(0)));
            sort_by(&mut choices, |(_, a), (_, b)| {
                a.time.total_cmp(&b.time).then(a.tables.cmp(&b.tables))
            });
        } else {
            // Twice the flash is worth it only for four times the speed.
            let score = |cost: &Cost| {
                let flash = (cost.code + cost.tables) as f64;
                flash * flash * cost.time
            };
            sort_by(&mut choices, |(_, a), (_, b)| score(a).total_cmp(&score(b)));
        }
        choices.into_iter().map(|(choice, _)| choice).collect()
    }

    /// Adds the tables of `choice`, and gives the parts that read them.
    fn build(&mut self, codec: &Codec, choice: &Choice) -> Parts {
        let (common, binary, reed_solomon) = match &codec.code {
            Code::Binary(code) => {
                let (common, own) = self.binary(codec, code, choice);
                (common, Some(own), None)
            }
            Code::ReedSolomon(code) => {
                let (common, own) = self.reed_solomon(codec, code, choice);
                (common, None, Some(own))
            }
        };
        Parts {
            code: Some(common.code),
            field: common.field,
            divider: common.divider,
            roots: common.roots,
            binary,
            reed_solomon,
            ..Parts::default()
        }
    }

    /// The lanes of a plan whose packets are repaired by way of `correct`, from the generator's roots.
    fn batch(&mut self, codec: &Codec, parts: &Parts, packets: &PacketPlan) -> Option<Lanes> {
        let roots = parts.roots.as_ref().filter(|roots| roots.decodes)?;
        let is_divided = parts.divider.is_some() && !packets.framed;
        (self.batch && self.wants(Calls::REPAIRS) && is_divided).then_some(())?;
        let lanes = self.lanes(&codec.roots.as_ref()?.field, [roots.count, codec.t])?;
        Some(Lanes {
            least_len: (FEWEST - 1) / packets.blocks * packets.len + 1,
            ..lanes
        })
    }

    /// A plan with nothing in it yet.
    fn blank(&self, output: &Output) -> Plan {
        Plan {
            goal: self.goal,
            calls: self.asked,
            listed: output.calls.is_some(),
            asks_for_batch: output.batch,
            parts: Parts::default(),
            packets: None,
            soft: None,
            self_test: None,
            tables: Vec::new(),
            stack: Stack::default(),
            usage: None,
            title: String::new(),
            facts: Vec::new(),
        }
    }

    /// Gives `plan` these parts and their tables, in place of any that it had.
    fn complete(self, plan: &mut Plan, parts: Parts) {
        (plan.parts, plan.tables) = (parts, self.tables);
        plan.stack = stack::bounds(plan, self.language);
    }
}
