; Written by `prophet-exact prove --export`. Do not edit.
; For a kept set that sells by the chance sales and takes the part used of the capacity, the sales
; and rents come to at least fill * (1 - idle), where idle is the chance of no sale if there is
; room, and otherwise 0.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const sales Real)
(declare-const used Real)
(assert (and (<= 0 sales) (<= sales 1)))
(assert (and (<= 0 used) (<= used 1)))
(assert (and (<= 0 beta) (<= beta 1)))
(assert (> 1 beta))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const sales Real)
(declare-const used Real)
(assert (and (<= 0 sales) (<= sales 1)))
(assert (and (<= 0 used) (<= used 1)))
(assert (and (<= 0 beta) (<= beta 1)))
(assert (> 1 beta))
(assert (not (=> (> (- 1 beta) used) (>= (- (+ sales used) (* sales used)) (* sales (- 1 beta))))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const sales Real)
(declare-const used Real)
(assert (and (<= 0 sales) (<= sales 1)))
(assert (and (<= 0 used) (<= used 1)))
(assert (and (<= 0 beta) (<= beta 1)))
(assert (> 1 beta))
(assert (not (=> (not (> (- 1 beta) used)) (>= (- (+ sales used) (* sales used)) (- 1 beta)))))
(check-sat)
