//! Every number of a scenario in one flat list, with its formula resolved. A sweep or a draw changes a few entries
//! and recomputes only the formulas that follow from them.

use serde_json::Value;

use super::document::chosen;
use super::formula::{Formula, name_fault};
use super::schema::{ANY, Absent, Field, Kind, ROOT, Range, field_at};
use super::{Problem, Scenario, join};

/// The place of one number in [`Values`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot(pub(super) usize);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Values(Vec<f64>);

impl std::ops::Index<Slot> for Values {
    type Output = f64;
    #[inline(always)]
    fn index(&self, slot: Slot) -> &f64 {
        &self.0[slot.0]
    }
}

#[derive(Clone, Debug)]
pub struct Input {
    pub path: String,
    pub range: Range,
    formula: Option<Formula>,
}

#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub list: Vec<Input>,
    /// NaN stands where a problem was reported.
    pub values: Values,
    /// The inputs that have formulas, each after all that it reads.
    order: Vec<usize>,
}

impl Inputs {
    pub fn find(&self, path: &str) -> Option<Slot> {
        self.list.iter().position(|input| input.path == path).map(Slot)
    }

    pub fn input(&self, slot: Slot) -> &Input {
        &self.list[slot.0]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Input, f64)> {
        self.list.iter().zip(self.values.0.iter().copied())
    }

    pub fn value_at(&self, path: &str) -> Option<f64> {
        self.find(path).map(|slot| self.values[slot]).filter(|value| value.is_finite())
    }

    /// The paths of the inputs whose formulas depend on one.
    pub fn followers_of(&self, slot: Slot) -> Vec<&str> {
        self.vary(&[slot]).followers.into_iter().map(|index| self.list[index].path.as_str()).collect()
    }

    /// A copy of the values in which `slots` can be set freely.
    pub fn vary(&self, slots: &[Slot]) -> Varied {
        let mut moves = vec![false; self.list.len()];
        slots.iter().for_each(|slot| moves[slot.0] = true);
        let mut followers = Vec::new();
        for &index in &self.order {
            let follows = self.list[index].formula.as_ref().is_some_and(|formula| formula.reads(&|read| moves[read]));
            if follows && !moves[index] {
                moves[index] = true;
                followers.push(index);
            }
        }
        Varied { slots: slots.to_vec(), followers, values: self.values.clone() }
    }
}

pub struct Varied {
    slots: Vec<Slot>,
    followers: Vec<usize>,
    values: Values,
}

impl Varied {
    /// The values with `settings` in the varied slots, or the first input that this puts out of range.
    pub fn with(&mut self, inputs: &Inputs, settings: &[f64]) -> Result<&Values, Problem> {
        for (slot, setting) in self.slots.iter().zip(settings) {
            let input = &inputs.list[slot.0];
            self.values.0[slot.0] = input.range.admit(*setting).map_err(|remedy| Problem::new(&input.path, remedy))?;
        }
        for &index in &self.followers {
            let input = &inputs.list[index];
            if let Some(formula) = &input.formula {
                let value = formula.evaluate(&self.values.0).and_then(|value| input.range.admit(value));
                self.values.0[index] = value.map_err(|remedy| Problem::new(&input.path, remedy))?;
            }
        }
        Ok(&self.values)
    }
}

/// An object in the scenario, with its entry in the glossary.
pub(super) struct Node<'a> {
    pub path: String,
    value: Option<&'a Value>,
    field: &'static Field,
}

impl<'a> Node<'a> {
    pub fn root(scenario: &'a Scenario) -> Node<'a> {
        Node { path: String::new(), value: Some(scenario.value()), field: &ROOT }
    }

    pub fn get(&self, key: &str) -> Option<&'a Value> {
        self.value?.get(key).filter(|value| !value.is_null())
    }

    pub fn exists(&self) -> bool {
        self.value.is_some()
    }

    pub fn field(&self, key: &str) -> &'static Field {
        self.field.child(key).unwrap_or_else(|| unreachable!("{key} is not in the glossary"))
    }

    pub fn keys(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.field.children().iter().map(|field| field.key)
    }

    pub fn child(&self, key: &str) -> Node<'a> {
        Node { path: join(&self.path, key), value: self.get(key), field: self.field(key) }
    }

    pub fn items(&self, key: &str) -> Vec<Node<'a>> {
        let list = self.child(key);
        let items = list.value.and_then(Value::as_array).into_iter().flatten().enumerate();
        items
            .map(|(index, item)| Node { path: join(&list.path, index), value: Some(item), field: list.field })
            .collect()
    }

    pub fn text(&self, key: &str) -> String {
        self.get(key).and_then(Value::as_str).unwrap_or("").trim().to_owned()
    }
}

/// Collects inputs and problems while a scenario is read into a model.
pub(super) struct Reader<'a> {
    pub scenario: &'a Scenario,
    pub inputs: Inputs,
    pub problems: Vec<Problem>,
    /// The parameters hold the first slots, in this order.
    parameters: Vec<String>,
}

impl<'a> Reader<'a> {
    /// Starts by resolving the parameters, which may use each other in any order.
    pub fn new(scenario: &'a Scenario) -> Reader<'a> {
        let nodes = Node::root(scenario).items("parameters");
        let parameters = nodes.iter().map(|node| node.text("name")).collect();
        let mut reader = Reader { scenario, inputs: Inputs::default(), problems: Vec::new(), parameters };
        for (index, node) in nodes.iter().enumerate() {
            let name = &reader.parameters[index];
            let repeated =
                reader.parameters[..index].contains(name).then_some("Another parameter has this name. Choose another.");
            if let Some(fault) = name_fault(name).or(repeated) {
                reader.problems.push(Problem::new(join(&node.path, "name"), fault));
            }
            let mut limit = |key: &str, otherwise: f64| {
                let given = node.get(key).map(|_| scenario.setting(&join(&node.path, key)));
                given.and_then(|limit| limit.map_err(|problem| reader.problems.push(problem)).ok()).unwrap_or(otherwise)
            };
            let range = Range { min: limit("min", ANY.min), max: limit("max", ANY.max), ..ANY };
            let field = Field { kind: Kind::Number(range), ..*node.field("value") };
            reader.declare(join(&node.path, "value"), &field, node.get("value"));
        }
        let mut waiting: Vec<usize> = (0..nodes.len()).collect();
        let mut pending = vec![true; nodes.len()];
        let blocked = |inputs: &Inputs, index: usize, by: &dyn Fn(usize) -> bool| {
            inputs.list[index].formula.as_ref().is_some_and(|formula| formula.reads(by))
        };
        while let Some(at) = waiting.iter().position(|&index| !blocked(&reader.inputs, index, &|read| pending[read])) {
            let index = waiting.remove(at);
            pending[index] = false;
            reader.resolve(index);
        }
        for &index in &waiting {
            let other = waiting.iter().find(|&&other| blocked(&reader.inputs, index, &|read| read == other));
            let other = &reader.parameters[*other.unwrap_or(&index)];
            let message = format!("This uses “{other}”, which leads round in a circle. Give one of them a number.");
            reader.problems.push(Problem::new(&reader.inputs.list[index].path, message));
        }
        reader
    }

    fn add(&mut self, path: String, range: Range, source: Result<Formula, String>) -> Slot {
        let (value, formula) = match source {
            Ok(Formula::Number(number)) => (range.admit(number), None),
            Ok(formula) => (Ok(f64::NAN), Some(formula)),
            Err(message) => (Err(message), None),
        };
        self.inputs.values.0.push(value.unwrap_or_else(|message| {
            self.problems.push(Problem::new(&path, message));
            f64::NAN
        }));
        self.inputs.list.push(Input { path, range, formula });
        Slot(self.inputs.list.len() - 1)
    }

    fn declare(&mut self, path: String, field: &Field, value: Option<&Value>) -> Slot {
        let source = match (value, field.absent) {
            (Some(Value::String(text)), _) => {
                Formula::parse(text, &|name| self.parameters.iter().position(|known| known == name))
            }
            (Some(Value::Number(number)), _) => Ok(Formula::Number(number.as_f64().unwrap_or(f64::NAN))),
            (None, Absent::Is(default)) => Ok(Formula::Number(default)),
            _ => Err("Enter a number.".into()),
        };
        self.add(path, field.range(), source)
    }

    /// Computes a formula. One that reads a faulty input adds no second message.
    fn resolve(&mut self, index: usize) {
        let Inputs { list, values, order } = &mut self.inputs;
        let Input { path, range, formula: Some(formula) } = &list[index] else { return };
        order.push(index);
        if !formula.reads(&|read| values.0[read].is_nan()) {
            match formula.evaluate(&values.0).and_then(|value| range.admit(value)) {
                Ok(value) => values.0[index] = value,
                Err(message) => self.problems.push(Problem::new(path, message)),
            }
        }
    }

    fn read(&mut self, path: String, field: &Field, value: Option<&Value>) -> Slot {
        let slot = self.declare(path, field, value);
        self.resolve(slot.0);
        slot
    }

    /// A number that is required or has a default.
    pub fn number(&mut self, node: &Node, key: &str) -> Slot {
        self.read(join(&node.path, key), node.field(key), node.get(key))
    }

    pub fn number_at(&mut self, path: String) -> Slot {
        let (field, value) = (field_at(&path).unwrap_or(&ROOT), self.scenario.get(&path));
        self.read(path, field, value)
    }

    pub fn optional(&mut self, node: &Node, key: &str) -> Option<Slot> {
        node.get(key).map(|_| self.number(node, key))
    }

    /// A number that follows `other` unless it is given.
    pub fn number_or(&mut self, node: &Node, key: &str, other: Slot) -> Slot {
        self.optional(node, key).unwrap_or_else(|| self.derived(node, key, Formula::Value(other.0)))
    }

    pub fn derived(&mut self, node: &Node, key: &str, formula: Formula) -> Slot {
        let slot = self.add(join(&node.path, key), node.field(key).range(), Ok(formula));
        self.resolve(slot.0);
        slot
    }

    /// Makes the input just read follow `formula` from now on, if that gives the value it has.
    pub fn follow_if_equal(&mut self, slot: Slot, formula: Formula) -> bool {
        let Inputs { list, values, order } = &mut self.inputs;
        let equal = formula.evaluate(&values.0).is_ok_and(|value| (value - values[slot]).abs() < 1e-12);
        if equal {
            list[slot.0].formula = Some(formula);
            order.push(slot.0);
        }
        equal
    }

    /// Twelve numbers, or one number twelve times.
    pub fn monthly(&mut self, node: &Node, key: &str) -> [Slot; 12] {
        match node.get(key) {
            Some(Value::Array(_)) => {
                std::array::from_fn(|month| self.number_at(format!("{}/{key}/{month}", node.path)))
            }
            _ => [self.number(node, key); 12],
        }
    }

    pub fn choice(&mut self, node: &Node, key: &str) -> &'static str {
        let field = node.field(key);
        if node.get(key).is_none() && matches!(field.absent, Absent::Required) {
            self.problems.push(Problem::new(join(&node.path, key), "Choose one."));
        }
        chosen(field, node.get(key))
    }
}
