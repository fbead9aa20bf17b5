; Written by `prophet-exact prove --export`. Do not edit.
; The lemmas give the guarantee of the policy categories. prices is the sum of the prices.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const gamma Real)
(declare-const opt Real)
(declare-const prices Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (= (* 2 tau) opt))
(assert (>= (- (+ (* gamma tau) (* 2 prices)) (* gamma prices)) opt))
(assert (=> (>= prices tau) (>= value tau)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const gamma Real)
(declare-const opt Real)
(declare-const prices Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (= (* 2 tau) opt))
(assert (>= (- (+ (* gamma tau) (* 2 prices)) (* gamma prices)) opt))
(assert (=> (>= prices tau) (>= value tau)))
(assert (not (>= (* 2 value) opt)))
(check-sat)
