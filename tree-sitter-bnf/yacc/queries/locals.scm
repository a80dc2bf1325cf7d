(source) @local.scope
(head) @local.definition
(name) @local.reference
