//! Random L-systems with contexts, cuts, long names and many parameters.

use proptest::prelude::Rng;
use proptest::test_runner::TestRng;

use super::reference::{Formula, Node, Rule, System};

/// Each kind of module, with its number of parameters. `C` comes in two kinds.
const KINDS: [(&str, usize); 9] = [
    ("A", 0),
    ("B", 0),
    ("C", 0),
    ("C", 1),
    ("Bud", 2),
    ("Apex", 6),
    ("W", 12),
    ("+", 0),
    ("x", 4),
];

impl System {
    pub fn random(rng: &mut TestRng) -> Self {
        // Few kinds meet often enough for contexts to match.
        let kinds: Vec<_> = (0..3).map(|_| KINDS[below(rng, KINDS.len())]).collect();
        let ignored = ["+", "x"].into_iter().filter(|_| below(rng, 3) > 0).collect();
        let mut author = Author { cuts: below(rng, 2) == 0, rng, kinds, ignored, parameters: 0 };
        let axiom = author.word(6, 2);
        let rules = (0..6).map(|_| author.rule()).collect();
        Self { axiom, rules, ignored: author.ignored }
    }
}

fn below(rng: &mut TestRng, bound: usize) -> usize {
    rng.next_u32() as usize % bound
}

struct Author<'a> {
    rng: &'a mut TestRng,
    kinds: Vec<(&'static str, usize)>,
    ignored: Vec<&'static str>,
    cuts: bool,
    /// How many the rule that is being written has so far.
    parameters: usize,
}

impl Author<'_> {
    fn rule(&mut self) -> Rule {
        self.parameters = 0;
        let predecessor = self.kinds[below(self.rng, 3)];
        let predecessor = self.pattern(predecessor);
        let [left, right] = [0, 2].map(|depth| match below(self.rng, 5) {
            0 => self.context(1, depth),
            1 => self.context(2, depth),
            _ => Vec::new(),
        });
        let condition = if below(self.rng, 3) == 0 { self.formula() } else { Formula(1, None) };
        let length = below(self.rng, 6);
        Rule { left, predecessor, right, condition, successor: self.word(length, 2) }
    }

    fn pattern(&mut self, (name, arity): (&'static str, usize)) -> Node<usize> {
        self.parameters += arity;
        Node::Module(name, (self.parameters - arity..self.parameters).collect())
    }

    fn context(&mut self, length: usize, depth: usize) -> Vec<Node<usize>> {
        let node = |_| match self.kinds[below(self.rng, 3)] {
            _ if depth > 0 && below(self.rng, 3) == 0 => {
                Some(Node::Branch(self.context(1, depth - 1)))
            }
            kind => (!self.ignored.contains(&kind.0)).then(|| self.pattern(kind)),
        };
        (0..length).filter_map(node).collect()
    }

    fn word(&mut self, length: usize, depth: usize) -> Vec<Node<Formula>> {
        let node = |_| {
            let (name, arity) = match below(self.rng, 24) {
                0 if self.cuts && (depth < 2 || below(self.rng, 2) == 0) => return Node::Cut,
                1..=5 if depth > 0 => {
                    let length = below(self.rng, 4);
                    return Node::Branch(self.word(length, depth - 1));
                }
                6..=8 => KINDS[KINDS.len() - 1 - below(self.rng, 2)],
                _ => self.kinds[below(self.rng, 3)],
            };
            Node::Module(name, (0..arity).map(|_| self.formula()).collect())
        };
        (0..length).map(node).collect()
    }

    fn formula(&mut self) -> Formula {
        let is_constant = self.parameters == 0 || below(self.rng, 4) == 0;
        let parameters = (!is_constant).then(|| [(); 2].map(|()| below(self.rng, self.parameters)));
        Formula(below(self.rng, 7) as i32 - 3, parameters)
    }
}
