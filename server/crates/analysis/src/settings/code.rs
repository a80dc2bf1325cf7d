//! The kinds of diagnostic, and how much each matters.

crate::named_enum! {
    Code {
        SyntaxError = "syntax-error",
        UnsupportedNotation = "unsupported-notation",
        TooLarge = "too-large",
        InvalidDirective = "invalid-directive",
        SkippedText = "skipped-text",
        UnquotedTerminal = "unquoted-terminal",
        UndefinedRule = "undefined-rule",
        UnreachableRule = "unreachable-rule",
        UnproductiveRule = "unproductive-rule",
        DuplicateRule = "duplicate-rule",
        DuplicateAlternative = "duplicate-alternative",
        ShadowedToken = "shadowed-token",
        Cycle = "cycle",
        NullableRepetition = "nullable-repetition",
        LeftRecursion = "left-recursion",
        CommonPrefix = "common-prefix",
        FirstPlusOverlap = "first-plus-overlap",
        ShiftReduce = "shift-reduce",
        ReduceReduce = "reduce-reduce",
        Ambiguous = "ambiguous",
        FailedExample = "failed-example",
    }
}

crate::named_enum! {
    /// How much a diagnostic matters. The most severe sorts first.
    Severity {
        Error = "error",
        Warning = "warning",
        Information = "information",
        Hint = "hint",
    }
}
