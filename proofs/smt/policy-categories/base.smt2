; Written by `prophet-exact prove --export`. Do not edit.
; The payments of the full categories and of the unfilled ones sum to tau. So the base falls short
; of tau only by the latter, and only where nothing sells (leaves).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const base Real)
(declare-const full Real)
(declare-const leaves Real)
(declare-const tau Real)
(declare-const unfilled Real)
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 full) (<= full tau)))
(assert (= (+ full unfilled) tau))
(assert (>= base (- (+ (* full leaves) tau) (* leaves tau))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const base Real)
(declare-const full Real)
(declare-const leaves Real)
(declare-const tau Real)
(declare-const unfilled Real)
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 full) (<= full tau)))
(assert (= (+ full unfilled) tau))
(assert (>= base (- (+ (* full leaves) tau) (* leaves tau))))
(assert (not (>= base (- tau (* leaves unfilled)))))
(check-sat)
