; Written by `prophet-exact prove --export`. Do not edit.
; For a set that sells by the chance sales and takes the part used of the capacity, the prophet's
; sales and rents come to at most charge. charge is linear, so it has the mean charge(gamma).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const sales Real)
(declare-const used Real)
(assert (and (<= 0 sales) (<= sales 1)))
(assert (and (<= 0 used) (<= used 1)))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const sales Real)
(declare-const used Real)
(assert (and (<= 0 sales) (<= sales 1)))
(assert (and (<= 0 used) (<= used 1)))
(assert (not (>= (+ sales 1) (+ sales used))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const sales Real)
(declare-const used Real)
(assert (and (<= 0 sales) (<= sales 1)))
(assert (and (<= 0 used) (<= used 1)))
(assert (not (= (+ sales 1) (+ sales 1))))
(check-sat)
