; Written by `prophet-exact prove --export`. Do not edit.
; In each region, OPT, the seller's value and (if it is stated) gamma, as derived from the instance
; (left), are the stated closed forms (right).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const delta Real)
(assert (and (> delta 0) (> 1 delta)))
(check-sat)
(reset)

; Can claim 1 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(assert (and (> delta 0) (> 1 delta)))
(assert (not (= (- 2 delta) (- 2 delta))))
(check-sat)
(reset)

; Can claim 2 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(assert (and (> delta 0) (> 1 delta)))
(assert (not (= (- (+ (* 2 delta) 1) (* delta delta)) (- (+ (* 2 delta) 1) (* delta delta)))))
(check-sat)
(reset)

; Can claim 3 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(assert (and (> delta 0) (> 1 delta)))
(assert false)
(check-sat)
