(source) @local.scope
(head) @local.definition
[(name) (bracketed_name)] @local.reference
