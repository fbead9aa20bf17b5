; Written by `prophet-exact prove --export`. Do not edit.
; 'negative-correlation' for any set. The set is an item, another one and the rest. The item's
; utility is fixed, and reaches the outside option's or not. Each part loses to it by one chance,
; and lies below the outside option by another; both are 1 for a part that is absent.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const loses_item Real)
(declare-const loses_other Real)
(declare-const loses_rest Real)
(declare-const reaches Real)
(declare-const unwanted_item Real)
(declare-const unwanted_other Real)
(declare-const unwanted_rest Real)
(assert (and (<= 0 loses_item) (<= loses_item 1)))
(assert (and (<= 0 loses_other) (<= loses_other 1)))
(assert (and (<= 0 loses_rest) (<= loses_rest 1)))
(assert (and (<= 0 unwanted_item) (<= unwanted_item 1)))
(assert (and (<= 0 unwanted_other) (<= unwanted_other 1)))
(assert (and (<= 0 unwanted_rest) (<= unwanted_rest 1)))
(assert (or
  (= reaches 0)
  (and
    (= reaches 1)
    (<= unwanted_item loses_item)
    (<= unwanted_other loses_other)
    (<= unwanted_rest loses_rest))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const loses_item Real)
(declare-const loses_other Real)
(declare-const loses_rest Real)
(declare-const reaches Real)
(declare-const unwanted_item Real)
(declare-const unwanted_other Real)
(declare-const unwanted_rest Real)
(assert (and (<= 0 loses_item) (<= loses_item 1)))
(assert (and (<= 0 loses_other) (<= loses_other 1)))
(assert (and (<= 0 loses_rest) (<= loses_rest 1)))
(assert (and (<= 0 unwanted_item) (<= unwanted_item 1)))
(assert (and (<= 0 unwanted_other) (<= unwanted_other 1)))
(assert (and (<= 0 unwanted_rest) (<= unwanted_rest 1)))
(assert (or
  (= reaches 0)
  (and
    (= reaches 1)
    (<= unwanted_item loses_item)
    (<= unwanted_other loses_other)
    (<= unwanted_rest loses_rest))))
(assert (not (>= (* loses_other loses_rest reaches) (* reaches unwanted_other unwanted_rest))))
(check-sat)
