use proptest::prelude::*;

use super::*;

fn parse(axiom: &str, rules: &[&str]) -> Result<Grammar, Vec<Mistake>> {
    let rules: Vec<String> = rules.iter().map(|&rule| rule.into()).collect();
    Grammar::parse(Source { axiom, rules: &rules, ignore: "", constants: &BTreeMap::new() })
}

#[track_caller]
fn sound(axiom: &str, rules: &[&str]) -> Grammar {
    parse(axiom, rules).unwrap_or_else(|mistakes| panic!("{mistakes:?}"))
}

#[test]
fn a_rule_as_people_write_it_is_the_clean_rule() {
    let clean = "F -> F[+F]F[-F]'F";
    for written in [
        "F -> F[+F]F[−F]'F",
        "F –> F[+F]F[–F]’F",
        "F → F[+F]F[—F]′F",
        "Ｆ\u{A0}⟶\u{2009}𝐹［＋F］F[\u{200B}‑F]'Ϝ\u{FEFF}",
        "F = F[+F]F[-F]'F",
        "F --> F[+F]F[-F]'F",
        "F=>F[+F]F[-F]'F",
        "F ::= F[+F]F[-F]'F",
        "* < F > * : * -> F[+F]F[-F]'F",
        "F -> F[+F]F[-F]'F ; First Fern: (a) é ≈",
        "F -> F[+F]F[-F]'F; FERN",
        "F -> F[+F]F[-F]'F;First Fern",
        "F = F[+F]F[-F]'F # Fig. 1.24a, n = 5",
        "F -> F[+F]F[-F]'F // A Fern: the first",
        "F -> F[+F] /* Fern */ F ; Fork\n[-F]'F",
    ] {
        let read = sound("F", &[written, "; F", "// F -> G", ""]);
        assert_eq!(read.rules, sound("F", &[clean]).rules, "{written}");
    }
    for (written, clean) in [
        ("А(х) : х ≤ 2 → F(х×2)А(х−1) : .5", "A(x) : x <= 2 -> F(x*2)A(x-1) : 0.5"),
        ("A(x) : x >= 1 = F(x**2**3*1e-1)", "A(x) : x >= 1 -> F(x^2^3*0.1)"),
        ("A(r) -> F(r*half) : p", "A(r) -> F(r*(1/2)) : 3"),
        ("-->+", "- -> +"),
        ("- ---> +", "- -> +"),
    ] {
        let constants = ["#define r 2", "#define half = 1/r /* of it */", "#define p 3"];
        assert_eq!(sound("A", &[&constants[..], &[written]].concat()), sound("A", &[clean]));
    }
}

#[test]
fn letters_are_one_module_only_where_a_rule_makes_them_so() {
    for (axiom, rules, modules) in [
        ("AB FB(3) Leaf", &["A -> B"][..], 8),
        ("F;F#F//F αé★", &["< -> >", "* -> *"], 11),
        ("F ; F", &["; -> F"], 3),
        ("AB FAB(3) BA", &["AB -> B"], 5),
        ("FApex(3)Ff ApexApex", &["Apex(n) -> F"], 6),
        ("F Flower(2) Apexx leaf_2", &["Apex -> F"], 4),
        ("Fseg[// leaf]//F(size)", &["seg -> F", "leaf ->", "#define size 2"], 10),
    ] {
        assert_eq!(sound(axiom, rules).axiom.len(), modules, "{axiom}");
    }
}

#[test]
fn what_may_be_a_slip_gets_a_remark() {
    for (rules, remark) in [
        (&["A -> F Leaf"][..], "no rule rewrites `Leaf`"),
        (&["Apex -> F Apx"], "`Apx` has no rule"),
        (&["A -> F B -> F"], "second `->`"),
        (&["A -> F; B -> F"], "is a comment"),
        (&["A -> F // petal F"], "`// petal F` is read as a comment"),
    ] {
        let remarks = Vec::from_iter(sound("A", rules).remarks);
        assert!(matches!(&remarks[..], [only] if only.contains(remark)), "{remarks:?}");
    }
}

#[test]
fn each_mistake_is_named_at_its_place() {
    let doubling = (0..9).map(|n| format!("#define c{} c{n} + c{n}", n + 1));
    let doubling: Vec<String> = ["#define c0 1".into()].into_iter().chain(doubling).collect();
    for (rules, cause, from) in [
        (&["F -> F[+F"][..], "never closed", "[+F"),
        (&["F -> F]F["], "closes nothing", "]F["),
        (&["A(x) -> F(x/0)"], "division by zero", "0)"),
        (&["A(x) → F(y)"], "`y` is not a parameter", "y)"),
        (&["A(x) : x > -> F"], "a value is missing", "-> F"),
        (&["A -> F(1,2,3,4,5,6,7,8,9,10,11,12,13)"], "more than 12", "F("),
        (&["A -> F(min(1))"], "two values", "min"),
        (&["A -> F : 0"], "weight", "0"),
        (&["A B -> F"], "only one module", "B"),
        (&["F FF"], "no `->`", "F FF"),
        (&["F ⇝ FF"], "`⇝` (U+21DD)", "⇝"),
        (&["F → F G → F"], "an arrow `→` (U+2192) stands in a word", "→ F"),
        (&["F -> F[+ꓝ]"], "`ꓝ` (U+A4DD) is no symbol", "ꓝ"),
        (&["F -> F[十F]"], "`十` (U+5341) is no symbol", "十"),
        (&["F -> F[ㅡF]"], "U+3161", "ㅡ"),
        (&["F -> F±F"], "U+00B1", "±"),
        (&["F -> F\u{301}"], "U+0301", "\u{301}"),
        (&["A(x) -> +(25°)"], "U+00B0", "°"),
        (&["A(x) -> F(x²)"], "U+00B2", "²"),
        (&["A -> F", "А -> FF"], "a Cyrillic letter", "А"),
        (&["A(x) : x = 1 = F"], "could be its arrow", "A"),
        (&["F -> F /* Fern"], "no `*/`", "/*"),
        (&["[A] < B -> F"], "cannot have a `[`", "["),
        (&["A > [B -> F"], "never closed", "[B"),
        (&["A > -> F"], "a symbol is missing", "-> F"),
        (&["#ignore: +F", "F < A -> F"], "`F` is ignored", "F <"),
        (&["#ignore +["], "cannot ignore", "["),
        (&["A > BBBBBBBBBBBBBBBBB -> F"], "limit of 16 modules", "A"),
        (&["#define r rand(0, 1)"], "uses `rand`", "r "),
        (&["#define r 1", "#define r 2"], "defined twice", "r 2"),
        (&doubling.iter().map(String::as_str).collect::<Vec<_>>(), "limit of 32 operations", "c5"),
        (&[&format!("{} -> F", "a".repeat(33))], "limit of 32 letters", "a"),
        (&[&format!("A -> F({}1)", "-".repeat(9999))], "nests deeper", "-"),
        (&[&format!("A -> F({}1{})", "1+(".repeat(16), ")".repeat(16))], "16 values", "1+"),
        (&[&format!("A -> {}", "/".repeat(1 << 20))], "limit of 256 KiB", "A"),
    ] {
        let mistake = &parse("A", rules).expect_err(cause)[0];
        let there = &mistake.text[mistake.offset..];
        assert!(mistake.cause.contains(cause) && there.starts_with(from), "{mistake:?}");
    }
}

#[test]
fn a_grammar_that_overfills_the_table_leaves_room_for_the_next() {
    let mut table = RuleTable::default();
    assert!(table.add(&sound(&"F".repeat(70_000), &[])).is_err());
    assert_eq!(table.add(&sound("F", &[])).unwrap().first, 0);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2),
        ..Default::default()
    })]

    #[test]
    fn any_text_is_compiled_or_refused_at_a_place_in_it(
        head in r"[Aab<>*:=é→;# -]{0,4}(\(x\))?(->|=)?",
        body in r"([AFxab\[\]()+*/^,:<=;#%0-9. é–≤\u{200B}\n-]|\(x,1,2,3\)){0,8}",
    ) {
        match parse(&body, &[&format!("{head}{body}")]).or_else(|_| parse("A", &[&(head + &body)])) {
            Ok(grammar) => prop_assert!(RuleTable::default().add(&grammar).is_ok()),
            Err(mistakes) => {
                prop_assert!(mistakes.iter().all(|one| one.text.is_char_boundary(one.offset)));
            }
        }
    }
}
