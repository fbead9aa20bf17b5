; Written by `prophet-exact prove --export`. Do not edit.
; While there is room, any item that passes fits. So a kept set with room holds all that pass,
; whatever the order. size is the part of the capacity that the test charges the item for.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const count Real)
(declare-const k Real)
(declare-const size Real)
(declare-const used Real)
(assert (>= k 1))
(assert (or (and (<= 0 count) (<= count (- k 1))) (= count k)))
(assert (= (* k size) 1))
(assert (= (* k used) count))
(assert (> 1 used))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const count Real)
(declare-const k Real)
(declare-const size Real)
(declare-const used Real)
(assert (>= k 1))
(assert (or (and (<= 0 count) (<= count (- k 1))) (= count k)))
(assert (= (* k size) 1))
(assert (= (* k used) count))
(assert (> 1 used))
(assert (not (>= k (+ count 1))))
(check-sat)
