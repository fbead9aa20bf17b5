; Written by `prophet-exact prove --export`. Do not edit.
; 'negative-correlation' for any set. The set is an item, another one and the rest, with attractions
; v and shadows w; a part that is absent has 0 for both. A denominator of 0 is a case of its own.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const v_item Real)
(declare-const v_other Real)
(declare-const v_outside Real)
(declare-const v_rest Real)
(assert (>= v_outside 0))
(assert (<= 0 v_item))
(assert (<= 0 v_other))
(assert (<= 0 v_rest))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const v_item Real)
(declare-const v_other Real)
(declare-const v_outside Real)
(declare-const v_rest Real)
(assert (>= v_outside 0))
(assert (<= 0 v_item))
(assert (<= 0 v_other))
(assert (<= 0 v_rest))
(assert (not (or
  (and
    (= (+ v_other v_outside v_rest) 0)
    (= (+ v_item v_other v_outside v_rest) 0)
    (= (+ v_item v_outside) 0)
    (= (+ v_item v_outside v_rest) 0)
    (= (+ v_other v_outside) 0)
    (= (+ v_item v_other v_outside) 0)
    (= (+ v_outside v_rest) 0))
  (and
    (and
      (= (+ v_other v_outside v_rest) 0)
      (> (+ v_item v_other v_outside v_rest) 0)
      (> (+ v_item v_outside) 0)
      (> (+ v_item v_outside v_rest) 0)
      (= (+ v_other v_outside) 0)
      (> (+ v_item v_other v_outside) 0)
      (= (+ v_outside v_rest) 0))
    (>= (* v_item (+ v_item v_outside)) (* v_item (+ v_item v_other v_outside v_rest))))
  (and
    (or
      (and
        (> (+ v_other v_outside v_rest) 0)
        (> (+ v_item v_other v_outside v_rest) 0)
        (= (+ v_item v_outside) 0)
        (= (+ v_item v_outside v_rest) 0)
        (> (+ v_other v_outside) 0)
        (> (+ v_item v_other v_outside) 0)
        (= (+ v_outside v_rest) 0))
      (and
        (> (+ v_other v_outside v_rest) 0)
        (> (+ v_item v_other v_outside v_rest) 0)
        (= (+ v_item v_outside) 0)
        (> (+ v_item v_outside v_rest) 0)
        (= (+ v_other v_outside) 0)
        (= (+ v_item v_other v_outside) 0)
        (> (+ v_outside v_rest) 0))
      (and
        (> (+ v_other v_outside v_rest) 0)
        (> (+ v_item v_other v_outside v_rest) 0)
        (= (+ v_item v_outside) 0)
        (> (+ v_item v_outside v_rest) 0)
        (> (+ v_other v_outside) 0)
        (> (+ v_item v_other v_outside) 0)
        (> (+ v_outside v_rest) 0)))
    (>= v_item 0))
  (and
    (or
      (and
        (> (+ v_other v_outside v_rest) 0)
        (> (+ v_item v_other v_outside v_rest) 0)
        (> (+ v_item v_outside) 0)
        (> (+ v_item v_outside v_rest) 0)
        (= (+ v_other v_outside) 0)
        (> (+ v_item v_other v_outside) 0)
        (> (+ v_outside v_rest) 0))
      (and
        (> (+ v_other v_outside v_rest) 0)
        (> (+ v_item v_other v_outside v_rest) 0)
        (> (+ v_item v_outside) 0)
        (> (+ v_item v_outside v_rest) 0)
        (> (+ v_other v_outside) 0)
        (> (+ v_item v_other v_outside) 0)
        (= (+ v_outside v_rest) 0))
      (and
        (> (+ v_other v_outside v_rest) 0)
        (> (+ v_item v_other v_outside v_rest) 0)
        (> (+ v_item v_outside) 0)
        (> (+ v_item v_outside v_rest) 0)
        (> (+ v_other v_outside) 0)
        (> (+ v_item v_other v_outside) 0)
        (> (+ v_outside v_rest) 0)))
    (>= (* v_item (+ v_item v_outside) (+ v_other v_outside v_rest)) (* v_item v_outside (+ v_item v_other v_outside v_rest)))))))
(check-sat)
