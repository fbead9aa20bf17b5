; Written by `prophet-exact prove --export`. Do not edit.
; Let the prices sum to at least tau. With the engines' share s, a full category pays k * s * tau.
; That is its part of tau, and at most its price. Each margin is at least what it is at the rent
; price/k, so the category's margins are at least its payment.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const k Real)
(declare-const price Real)
(declare-const prices Real)
(declare-const tau Real)
(assert (and (<= 0 price) (<= price prices)))
(assert (and (<= 0 tau) (<= tau prices)))
(assert (>= k 1))
(assert (and (<= 0 alone) (<= alone 1)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const k Real)
(declare-const price Real)
(declare-const prices Real)
(declare-const tau Real)
(declare-const worth Real)
(assert (and (<= 0 price) (<= price prices)))
(assert (and (<= 0 tau) (<= tau prices)))
(assert (>= k 1))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (not (or
  (and
    (and (> prices 0) (> k 0))
    (and
      (and (<= 0 price) (<= price (* k prices)))
      (= (* price tau) (* price tau))
      (>= (* price prices) (* price tau))
      (>= (- (+ (* alone price tau) (* k prices worth)) (* alone k prices tau) (* price tau)) (* prices (- (+ (* alone price) (* k worth)) (* alone k tau) price)))))
  (and
    (<= prices 0)
    (and
      (= 0 (* price tau))
      (>= price 0)
      (>= (* k (- worth (* alone tau))) (- (+ (* alone price) (* k worth)) (* alone k tau) price)))))))
(check-sat)
