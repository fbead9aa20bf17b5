; Written by `prophet-exact prove --export`. Do not edit.
; In a market of 1, Additive.purchase_probability (left) is the reduced formula (right). There is a
; claim for each set, and a case for each path of the code.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(assert false)
(check-sat)
