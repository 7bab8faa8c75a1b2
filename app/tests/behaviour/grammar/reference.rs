//! L-systems as plain data, derived one module at a time. It shares no code with the product, and
//! matches contexts on a tree where the GPU works on a row of cells.

use std::fmt::{self, Display};

/// Parameters stay whole and within this of 0, so that every adapter is exact.
const LARGEST: f32 = 99.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Node<T> {
    Module(&'static str, Vec<T>),
    Branch(Vec<Node<T>>),
    Cut,
}

/// `a * p + q`, of two of the rule's parameters; or with none, `a`.
#[derive(Clone, Debug)]
pub struct Formula(pub i32, pub Option<[usize; 2]>);

#[derive(Debug)]
pub struct Rule {
    /// Patterns hold the numbers of their parameters.
    pub left: Vec<Node<usize>>,
    pub predecessor: Node<usize>,
    pub right: Vec<Node<usize>>,
    /// It applies where this is not negative.
    pub condition: Formula,
    pub successor: Vec<Node<Formula>>,
}

#[derive(Debug)]
pub struct System {
    pub axiom: Vec<Node<Formula>>,
    pub rules: Vec<Rule>,
    pub ignored: Vec<&'static str>,
}

/// How often a derivation did what is hard to get right.
#[derive(Debug, Default)]
pub struct Tally {
    pub by_context: u32,
    pub by_branch_in_context: u32,
    pub cuts: u32,
}

type Values = [f32; 128];

impl Formula {
    fn of(&self, values: &Values) -> f32 {
        let Self(a, parameters) = *self;
        let value = parameters.map_or(a as f32, |[p, q]| a as f32 * values[p] + values[q]);
        value.clamp(-LARGEST, LARGEST)
    }
}

impl System {
    /// The word after some iterations, unless one on the way has more modules than `limit`.
    pub fn derive(
        &self,
        iterations: u32,
        limit: usize,
        tally: &mut Tally,
    ) -> Option<Vec<Node<f32>>> {
        let mut word = instantiate(&self.axiom, &[0.0; 128]);
        for iteration in 0..=iterations {
            if iteration > 0 {
                word = self.rewrite(&word, &[], tally);
            }
            if flatten(&word).len() > limit {
                return None;
            }
            prune(&mut word, tally);
        }
        Some(word)
    }

    /// `below` is the path from the root to the base of this axis.
    fn rewrite(
        &self,
        axis: &[Node<f32>],
        below: &[&Node<f32>],
        tally: &mut Tally,
    ) -> Vec<Node<f32>> {
        let (mut path, mut next) = (below.to_vec(), Vec::new());
        for (index, node) in axis.iter().enumerate() {
            if let Node::Branch(side) = node {
                next.push(Node::Branch(self.rewrite(side, &path, tally)));
                continue;
            }
            let is_free = |rule: &&Rule| rule.left.is_empty() && rule.right.is_empty();
            let (free, sensitive): (Vec<_>, Vec<_>) = self.rules.iter().partition(is_free);
            let applied = sensitive.into_iter().chain(free).find_map(|rule| {
                let mut values = [0.0; 128];
                let mut left = rule.left.iter().rev().zip(path.iter().rev());
                let applies = bind(&rule.predecessor, node, &mut values)
                    && rule.left.len() <= path.len()
                    && left.all(|(pattern, node)| bind(pattern, node, &mut values))
                    && self.starts_with(&axis[index + 1..], &rule.right, &mut values)
                    && rule.condition.of(&values) >= 0.0;
                applies.then(|| {
                    tally.by_context += u32::from(!is_free(&rule));
                    tally.by_branch_in_context += u32::from(rule.right.iter().any(is_branch));
                    instantiate(&rule.successor, &values)
                })
            });
            next.extend(applied.unwrap_or_else(|| vec![node.clone()]));
            path.extend(self.counts(node).then_some(node));
        }
        next
    }

    fn counts(&self, node: &Node<f32>) -> bool {
        !matches!(node, Node::Module(name, _) if self.ignored.contains(name))
    }

    fn starts_with(
        &self,
        axis: &[Node<f32>],
        patterns: &[Node<usize>],
        values: &mut Values,
    ) -> bool {
        let mut nodes = axis.iter().filter(|node| self.counts(node));
        patterns.iter().all(|pattern| match pattern {
            Node::Branch(inner) => {
                matches!(nodes.next(), Some(Node::Branch(side)) if self.starts_with(side, inner, values))
            }
            _ => nodes.find(|node| !is_branch(node)).is_some_and(|node| bind(pattern, node, values)),
        })
    }

    pub fn axiom(&self) -> String {
        spell(&self.axiom)
    }

    pub fn rules(&self) -> Vec<String> {
        let context = |patterns: &[Node<usize>]| match patterns {
            [] => "*".into(),
            _ => spell(&map(patterns, &|number| format!("p{number}"))),
        };
        let rules = self.rules.iter().map(|rule| {
            let [left, predecessor, right] =
                [&rule.left[..], std::slice::from_ref(&rule.predecessor), &rule.right].map(context);
            let successor = spell(&rule.successor);
            format!("{left} < {predecessor} > {right} : {} >= 0 -> {successor}", rule.condition)
        });
        // Rules that never apply make the long names known.
        let directives = [
            format!("#define most {LARGEST}"),
            format!("#ignore: {}", self.ignored.join(" ")),
            "Bud : 0 ->".into(),
            "Apex : 0 ->".into(),
        ];
        rules.chain(directives).collect()
    }
}

fn is_branch<T>(node: &Node<T>) -> bool {
    matches!(node, Node::Branch(_))
}

fn bind(pattern: &Node<usize>, node: &Node<f32>, values: &mut Values) -> bool {
    let (Node::Module(wanted, numbers), Node::Module(name, actual)) = (pattern, node) else {
        return false;
    };
    numbers.iter().zip(actual).for_each(|(&number, &value)| values[number] = value);
    wanted == name && numbers.len() == actual.len()
}

fn map<T, U>(word: &[Node<T>], convert: &impl Fn(&T) -> U) -> Vec<Node<U>> {
    let each = |node: &Node<T>| match node {
        Node::Module(name, arguments) => {
            Node::Module(name, arguments.iter().map(convert).collect())
        }
        Node::Branch(side) => Node::Branch(map(side, convert)),
        Node::Cut => Node::Cut,
    };
    word.iter().map(each).collect()
}

fn instantiate(word: &[Node<Formula>], values: &Values) -> Vec<Node<f32>> {
    map(word, &|formula| formula.of(values))
}

fn prune(axis: &mut Vec<Node<f32>>, tally: &mut Tally) {
    if let Some(cut) = axis.iter().position(|node| *node == Node::Cut) {
        axis.truncate(cut);
        tally.cuts += 1;
    }
    for node in axis {
        if let Node::Branch(side) = node {
            prune(side, tally);
        }
    }
}

/// The modules of a word in a row, brackets included.
pub fn flatten<T>(word: &[Node<T>]) -> Vec<(&'static str, &[T])> {
    let each = |node| match node {
        &Node::Module(name, ref arguments) => vec![(name, &arguments[..])],
        Node::Branch(side) => [vec![("[", &[][..])], flatten(side), vec![("]", &[])]].concat(),
        Node::Cut => vec![("%", &[][..])],
    };
    word.iter().flat_map(each).collect()
}

fn spell<T: Display>(word: &[Node<T>]) -> String {
    let modules = flatten(word).into_iter().map(|(name, arguments)| match arguments {
        [] => name.into(),
        _ => format!("{name}({})", Vec::from_iter(arguments.iter().map(T::to_string)).join(",")),
    });
    Vec::from_iter(modules).join(" ")
}

impl Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(a, None) => write!(f, "{a}"),
            Self(a, Some([p, q])) => write!(f, "max(-most, min({a}*p{p} + p{q}, most))"),
        }
    }
}
