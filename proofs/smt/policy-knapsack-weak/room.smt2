; Written by `prophet-exact prove --export`. Do not edit.
; While there is room, any item that passes fits. So a kept set with room holds all that pass,
; whatever the order. size is the part of the capacity that the test charges the item for.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const size Real)
(declare-const used Real)
(assert (and (<= 0 size) (<= size beta) (<= beta 1)))
(assert (>= used 0))
(assert (> (- 1 beta) used))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const size Real)
(declare-const used Real)
(assert (and (<= 0 size) (<= size beta) (<= beta 1)))
(assert (>= used 0))
(assert (> (- 1 beta) used))
(assert (not (>= 1 (+ size used))))
(check-sat)
