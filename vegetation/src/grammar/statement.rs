//! Tells rules from directives, and cuts a rule into its parts.

use std::ops::Range;

use super::text::{Cursor, Parsed};

/// Arrows that stand in for `->` in a rule that has none. Each comes before those within it.
const OTHER_ARROWS: [&str; 4] = ["::=", ":=", "==>", "=>"];

pub(super) enum Statement<'a> {
    Comment,
    /// What follows `#define`.
    Define(Cursor<'a>),
    /// What follows `#ignore`.
    Ignore(Cursor<'a>),
    Rule(RuleText<'a>),
}

/// `left < predecessor > right : condition -> body`
pub(super) struct RuleText<'a> {
    pub left: Option<Cursor<'a>>,
    pub predecessor: Cursor<'a>,
    pub right: Option<Cursor<'a>>,
    pub condition: Option<Cursor<'a>>,
    /// The successor, and perhaps a weight.
    pub body: Cursor<'a>,
}

impl<'a> Statement<'a> {
    pub fn read(mut line: Cursor<'a>) -> Parsed<Self> {
        if line.eat("#define") {
            return Ok(Self::Define(line));
        } else if line.eat("#ignore") {
            line.eat(":");
            return Ok(Self::Ignore(line));
        }
        let text = line.rest();
        let is_remark = text.starts_with([';', '#']) && !text.contains("->");
        if text.is_empty() || text.starts_with("//") || is_remark {
            return Ok(Self::Comment);
        }
        let (head, body) = line.split_round(arrow(line)?);
        let (pattern, condition) = head.split_once(':').map_or((head, None), |(a, b)| (a, Some(b)));
        Ok(Self::Rule(RuleText::new(pattern, condition, body)))
    }
}

impl<'a> RuleText<'a> {
    fn new(pattern: Cursor<'a>, condition: Option<Cursor<'a>>, body: Cursor<'a>) -> Self {
        // With nothing before it, `<` or `>` is the predecessor.
        let split = |text: Cursor<'a>, mark| {
            text.split_once(mark).filter(|(before, _)| !before.rest().is_empty())
        };
        let (left, rest) = split(pattern, '<').map_or((None, pattern), |(a, b)| (Some(a), b));
        let (predecessor, right) = split(rest, '>').map_or((rest, None), |(a, b)| (a, Some(b)));
        let unless_any = |part: Option<Cursor<'a>>| part.filter(|part| part.rest().trim() != "*");
        let [left, right, condition] = [left, right, condition].map(unless_any);
        Self { left, predecessor, right, condition, body }
    }
}

/// The bytes of the rule that part its head from its body.
fn arrow(rule: Cursor<'_>) -> Parsed<Range<usize>> {
    let text = rule.rest();
    if let Some(at) = text.find("->") {
        // A longer shaft is part of the arrow, but `-->+` rewrites a minus.
        let shaft = text[..at].trim_end_matches('-').len();
        return Ok(shaft.max(at.min(1))..at + 2);
    }
    let other =
        OTHER_ARROWS.iter().find_map(|arrow| text.find(arrow).map(|at| at..at + arrow.len()));
    let is_alone = |&at: &usize| {
        at > 0 && !text[..at].ends_with(['<', '>', '=', '!']) && !text[at + 1..].starts_with('=')
    };
    let mut equals = text.match_indices('=').map(|(at, _)| at).filter(is_alone);
    match (other, equals.next(), equals.next()) {
        (Some(arrow), ..) => Ok(arrow),
        (None, Some(first), Some(_)) if text[..first].contains(':') => {
            Err(rule.mistake("more than one `=` could be its arrow; write that one as `->`"))
        }
        (None, Some(first), _) => Ok(first..first + 1),
        (None, None, _) => {
            let odd = text.find(|c: char| !c.is_ascii() && !c.is_alphabetic());
            Err(match odd {
                Some(at) => rule.split_round(at..at).1.unexpected("`->`"),
                None => rule.mistake("it has no `->`"),
            })
        }
    }
}
