//! Size expressions, such as `world_size / 16` or `(CHUNK, CHUNK, new_chunks)`.

use crate::source::Diagnostic;

const MAX_LENGTH: usize = 256;

/// One to three whole numbers. In arithmetic, a single number stands for all components.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    components: [u64; 3],
    dimensions: usize,
}

impl Size {
    pub fn new(values: impl IntoIterator<Item = u64>) -> Self {
        let mut size = Self { components: [1; 3], dimensions: 0 };
        for (component, value) in size.components.iter_mut().zip(values) {
            *component = value;
            size.dimensions += 1;
        }
        size
    }

    pub fn of(values: &[u32]) -> Self {
        Self::new(values.iter().copied().map(u64::from))
    }

    /// The components, padded with ones.
    pub fn extent(self) -> [u64; 3] {
        self.components
    }

    pub fn area(self) -> u64 {
        self.components.into_iter().fold(1, u64::saturating_mul)
    }

    fn combine(self, other: Self, operator: char) -> Result<Self, Diagnostic> {
        let component =
            |size: Self, axis| size.components[if size.dimensions == 1 { 0 } else { axis }];
        let mut result = Self::new((0..self.dimensions.max(other.dimensions)).map(|_| 0));
        for axis in 0..result.dimensions {
            let (a, b) = (component(self, axis), component(other, axis));
            result.components[axis] = match operator {
                '+' => a.saturating_add(b),
                '-' => a.saturating_sub(b),
                '*' => a.saturating_mul(b),
                _ if b == 0 => return Err(Diagnostic::new("a size is divided by zero")),
                _ => a.div_ceil(b),
            };
        }
        Ok(result)
    }
}

#[derive(Clone, Debug, PartialEq, serde::Deserialize)]
#[serde(try_from = "String")]
pub(crate) enum Expr {
    Number(u64),
    Name(String),
    Tuple(Vec<Expr>),
    Component(Box<Expr>, usize),
    Area(Box<Expr>),
    Binary(Box<Expr>, char, Box<Expr>),
}

impl Expr {
    pub fn evaluate(
        &self,
        lookup: &dyn Fn(&str) -> Result<Size, Diagnostic>,
    ) -> Result<Size, Diagnostic> {
        Ok(match self {
            Self::Number(value) => Size::new([*value]),
            Self::Name(name) => lookup(name)?,
            Self::Tuple(items) => {
                let mut values = Vec::new();
                for item in items {
                    let size = item.evaluate(lookup)?;
                    values.extend(&size.components[..size.dimensions]);
                }
                if values.len() > 3 {
                    return Err(Diagnostic::new("a size has more than three components"));
                }
                Size::new(values)
            }
            Self::Component(inner, axis) => Size::new([inner.evaluate(lookup)?.components[*axis]]),
            Self::Area(inner) => Size::new([inner.evaluate(lookup)?.area()]),
            Self::Binary(a, operator, b) => {
                a.evaluate(lookup)?.combine(b.evaluate(lookup)?, *operator)?
            }
        })
    }
}

impl TryFrom<String> for Expr {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("a size is longer than the limit of {MAX_LENGTH} characters"));
        }
        let mut parser = Parser(&text);
        match parser.sum() {
            Some(expr) if parser.0.trim().is_empty() => Ok(expr),
            _ => Err(format!(
                "cannot read the size `{text}`; use whole numbers, names, `+ - * /`, `(x, y)`, `.x` and `area(…)`"
            )),
        }
    }
}

/// The text that is still to be read.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn eat(&mut self, among: &str) -> Option<char> {
        let rest = self.0.trim_start();
        let next = rest.chars().next().filter(|&next| among.contains(next))?;
        self.0 = &rest[1..];
        Some(next)
    }

    fn word(&mut self) -> &'a str {
        let rest = self.0.trim_start();
        let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        self.0 = &rest[end..];
        &rest[..end]
    }

    fn chain(&mut self, operators: &str, operand: fn(&mut Self) -> Option<Expr>) -> Option<Expr> {
        let mut left = operand(self)?;
        while let Some(operator) = self.eat(operators) {
            left = Expr::Binary(Box::new(left), operator, Box::new(operand(self)?));
        }
        Some(left)
    }

    fn sum(&mut self) -> Option<Expr> {
        self.chain("+-", |parser| parser.chain("*/", Self::operand))
    }

    fn tuple(&mut self) -> Option<Expr> {
        self.eat("(")?;
        let mut items = vec![self.sum()?];
        while self.eat(",").is_some() {
            items.push(self.sum()?);
        }
        self.eat(")").map(|_| Expr::Tuple(items))
    }

    fn operand(&mut self) -> Option<Expr> {
        let atom = match self.word() {
            "" => self.tuple()?,
            "area" => Expr::Area(Box::new(self.tuple()?)),
            word if word.starts_with(|c: char| c.is_ascii_digit()) => {
                Expr::Number(word.parse().ok()?)
            }
            word => Expr::Name(word.into()),
        };
        if self.eat(".").is_none() {
            return Some(atom);
        }
        let axis = self.word();
        Some(Expr::Component(
            Box::new(atom),
            ["x", "y", "z"].iter().position(|&name| name == axis)?,
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn extent(text: &str) -> [u64; 3] {
        let expr = Expr::try_from(text.to_owned()).unwrap();
        expr.evaluate(&|_| Ok(Size::of(&[10, 7]))).unwrap().extent()
    }

    #[test]
    fn arithmetic_broadcasts_and_division_rounds_up() {
        assert_eq!(extent("view / 4 + 1"), [4, 3, 1]);
        assert_eq!(extent("(view * 2, 3)"), [20, 14, 3]);
        assert_eq!(extent("area(view) + view.y * (1 + 1)"), [84, 1, 1]);
    }

    #[test]
    fn malformed_sizes_are_refused() {
        for text in ["", "1 +", "(1, 2", "view.w", "1.5", "-3", "4x"] {
            assert!(Expr::try_from(text.to_owned()).is_err(), "{text}");
        }
    }
}
