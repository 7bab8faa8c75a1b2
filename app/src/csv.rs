//! Comma-separated values.

/// A field that a user wrote. It is quoted, and a spreadsheet will not take it for a formula.
pub fn text(field: &str) -> String {
    let guard = if field.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", field.replace('"', "\"\""))
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_one_field_and_no_formula() {
        assert_eq!(super::text("oak, \"old\""), r#""oak, ""old""""#);
        assert_eq!(super::text("=1+1"), r#""'=1+1""#);
    }
}
