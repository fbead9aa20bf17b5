(** Sums, products and extremes over lists, and the subsets of a list. *)

From Coq Require Export Lia Lqa Morphisms.
From ProphetExact Require Export Definitions.

(** * Order and tests on rationals *)

(** This lets [rewrite] and [transitivity] work with inequalities. *)
#[global] Instance Qle_preorder : PreOrder Qle := Build_PreOrder Qle Qle_refl Qle_trans.

Lemma Qle_bool_false x y : (x <=? y) = false <-> y < x.
Proof.
  rewrite <- not_true_iff_false, Qle_bool_iff.
  split; [apply Qnot_le_lt | apply Qlt_not_le].
Qed.

Lemma Qle_spec x y : BoolSpec (x <= y) (y < x) (x <=? y).
Proof.
  destruct (x <=? y) eqn:Test; constructor; [now apply Qle_bool_iff | now apply Qle_bool_false].
Qed.

(** Splits the goal on each comparison in it. *)
Ltac comparisons :=
  repeat match goal with |- context [Qle_bool ?x ?y] => destruct (Qle_spec x y) end.

Lemma max_cases x y : (x <= y /\ Qmax x y == y) \/ (y <= x /\ Qmax x y == x).
Proof. destruct (Q.max_spec x y); [left | right]; lra. Qed.

Lemma div_cases x y : (y == 0 /\ x / y == 0) \/ (~ y == 0 /\ x / y * y == x).
Proof.
  destruct (Qeq_dec y 0) as [Zero | NonZero]; [left | right]; split; trivial.
  - rewrite Zero. apply Qmult_0_r.
  - now field.
Qed.

Lemma div_times x y : 0 < y -> x / y * y == x.
Proof. intro. field. lra. Qed.

Lemma div_nonneg x y : 0 <= x -> 0 <= y -> 0 <= x / y.
Proof. intros. now apply Qmult_le_0_compat, Qinv_le_0_compat. Qed.

Lemma of_nat_S n : of_nat (S n) == of_nat n + 1.
Proof. unfold of_nat. now rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. Qed.

Lemma of_nat_add m n : of_nat (m + n) == of_nat m + of_nat n.
Proof. unfold of_nat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma of_nat_le m n : (m <= n)%nat <-> of_nat m <= of_nat n.
Proof. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.

Lemma of_nat_lt m n : (m < n)%nat <-> of_nat m < of_nat n.
Proof. unfold of_nat. rewrite <- Zlt_Qlt. lia. Qed.

Lemma of_nat_nonneg n : 0 <= of_nat n.
Proof. apply (of_nat_le 0). lia. Qed.

Lemma of_nat_positive n : (0 < n)%nat -> 0 < of_nat n.
Proof. apply (of_nat_lt 0). Qed.

Section Lists.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (l S T : list A).

  (** * Sums *)

  Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
  Proof.
    induction l as [|a l IH]; simpl; intro H; [lra|]. apply Qplus_le_compat; auto.
  Qed.

  Lemma sum_eq f g l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
  Proof. intro H. apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra. Qed.

  Lemma sum_plus f g l : sum (fun a => f a + g a) l == sum f l + sum g l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_minus f g l : sum (fun a => f a - g a) l == sum f l - sum g l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_scale c f l : sum (fun a => c * f a) l == c * sum f l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_scale_r c f l : sum (fun a => f a * c) l == sum f l * c.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_const c l : sum (fun _ => c) l == of_nat (length l) * c.
  Proof.
    induction l; cbn [sum length]; [change (of_nat 0) with 0 | rewrite of_nat_S]; lra.
  Qed.

  Lemma sum_zero f l : (forall a, In a l -> f a == 0) -> sum f l == 0.
  Proof. intro H. rewrite (sum_eq _ _ _ H), sum_const. lra. Qed.

  Lemma sum_nonneg f l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
  Proof. intro H. apply sum_le in H. rewrite sum_const in H. lra. Qed.

  Lemma sum_app f S T : sum f (S ++ T) == sum f S + sum f T.
  Proof. induction S; simpl; lra. Qed.

  Lemma sum_filter f (keep : A -> bool) l :
    sum f (filter keep l) == sum (fun a => if keep a then f a else 0) l.
  Proof. induction l as [|a l IH]; simpl; [|destruct (keep a)]; simpl; lra. Qed.

  Lemma sum_partition f (keep : A -> bool) l :
    sum f l == sum f (filter keep l) + sum f (filter (fun a => negb (keep a)) l).
  Proof. induction l as [|a l IH]; simpl; [|destruct (keep a)]; simpl; lra. Qed.

  Lemma sum_permutation f S T : Permutation S T -> sum f S == sum f T.
  Proof. induction 1; simpl; lra. Qed.

  Lemma complement S T : NoDup S -> incl S T -> exists rest, Permutation T (S ++ rest).
  Proof.
    intro Distinct. revert T. induction Distinct as [|a S New _ IH]; intros T Within.
    - now exists T.
    - destruct (in_split a T) as (before & after & ->); [apply Within; now left|].
      destruct (IH (before ++ after)) as [rest Split].
      + intros b Hb. destruct (in_elt_inv b a before after) as [-> |]; auto with datatypes. easy.
      + exists rest. symmetry. now apply Permutation_cons_app.
  Qed.

  Lemma sum_incl f S T :
    NoDup S -> incl S T -> (forall a, In a T -> 0 <= f a) -> sum f S <= sum f T.
  Proof.
    intros Distinct Within Nonneg. destruct (complement S T Distinct Within) as [rest Split].
    rewrite (sum_permutation f _ _ Split), sum_app.
    enough (0 <= sum f rest) by lra.
    apply sum_nonneg. intros a Ha. apply Nonneg. rewrite Split. auto with datatypes.
  Qed.

  Lemma sum_member f a l : In a l -> (forall b, In b l -> 0 <= f b) -> f a <= sum f l.
  Proof.
    intros Ha Nonneg. rewrite <- (sum_incl f [a] l); trivial.
    - simpl. lra.
    - now repeat constructor.
    - now intros b [<- | []].
  Qed.

  (** * Products *)

  Lemma multiply_eq f g l : (forall a, In a l -> f a == g a) -> multiply f l == multiply g l.
  Proof. induction l as [|a l IH]; simpl; intro H; [easy|]. rewrite H, IH; auto. easy. Qed.

  Lemma multiply_le f g l :
    (forall a, In a l -> 0 <= f a <= g a) -> 0 <= multiply f l <= multiply g l.
  Proof.
    induction l as [|a l IH]; simpl; intro H; [lra|].
    destruct IH, (H a); auto. nra.
  Qed.

  Lemma multiply_chances f l : (forall a, In a l -> 0 <= f a <= 1) -> 0 <= multiply f l <= 1.
  Proof.
    induction l as [|a l IH]; simpl; intro H; [lra|].
    destruct IH, (H a); auto. nra.
  Qed.

  Lemma multiply_permutation f S T : Permutation S T -> multiply f S == multiply f T.
  Proof. induction 1 as [|? ? ? _ IH| |]; simpl; try rewrite IH; lra. Qed.

  Lemma multiply_app f S T : multiply f (S ++ T) == multiply f S * multiply f T.
  Proof. induction S as [|a S IH]; simpl; try rewrite IH; lra. Qed.

  Lemma multiply_incl f S T :
    NoDup S -> incl S T -> (forall a, In a T -> 0 <= f a <= 1) -> multiply f T <= multiply f S.
  Proof.
    intros Distinct Within Chances. destruct (complement S T Distinct Within) as [rest Split].
    rewrite (multiply_permutation f _ _ Split), multiply_app.
    destruct (multiply_chances f S); auto.
    destruct (multiply_chances f rest); [|nra].
    intros a Ha. apply Chances. rewrite Split. auto with datatypes.
  Qed.

  (** * Extremes *)

  Lemma greatest_nonneg f l : 0 <= greatest f l.
  Proof. unfold greatest. induction l; simpl; [lra | now apply Q.max_le_iff; right]. Qed.

  Lemma greatest_ge f a l : In a l -> f a <= greatest f l.
  Proof.
    unfold greatest. induction l as [|b l IH]; simpl; [easy|].
    intros [-> | Ha]; apply Q.max_le_iff; auto with qarith.
  Qed.

  Lemma greatest_le f c l : 0 <= c -> (forall a, In a l -> f a <= c) -> greatest f l <= c.
  Proof. unfold greatest. induction l; simpl; intros; auto using Q.max_lub. Qed.

  Lemma greatest_attained f l : greatest f l == 0 \/ exists a, In a l /\ greatest f l == f a.
  Proof.
    induction l as [|a l IH]; [now left|].
    change (greatest f (a :: l)) with (Qmax (f a) (greatest f l)).
    destruct (max_cases (f a) (greatest f l)) as [[_ Max] | [_ Max]].
    - destruct IH as [| (b & ? & ?)]; [left | right; exists b; split; [now right|]]; lra.
    - right. exists a. auto with datatypes.
  Qed.

  Lemma least_le cap f a l : In a l -> least cap f l <= f a.
  Proof.
    unfold least. induction l as [|b l IH]; simpl; [easy|].
    intros [-> | Ha]; apply Q.min_le_iff; auto with qarith.
  Qed.

  Lemma least_le_cap cap f l : least cap f l <= cap.
  Proof. unfold least. induction l; simpl; [lra | now apply Q.min_le_iff; right]. Qed.

  Lemma least_attained cap f l : least cap f l = cap \/ exists a, In a l /\ least cap f l = f a.
  Proof.
    induction l as [|a l IH]; [now left|].
    change (least cap f (a :: l)) with (Qmin (f a) (least cap f l)).
    unfold Qmin, GenericMinMax.gmin.
    destruct (f a ?= least cap f l); [| | destruct IH as [| (b & ? & ?)]]; eauto with datatypes.
  Qed.

  (** * Subsets *)

  Lemma subsets_incl S l : In S (subsets l) -> incl S l.
  Proof.
    revert S. induction l as [|a l IH]; simpl; intro S.
    - now intros [<- | []].
    - rewrite in_app_iff, in_map_iff. intros [(T & <- & HT) | HS]; auto with datatypes.
  Qed.

  Lemma subsets_distinct S l : NoDup l -> In S (subsets l) -> NoDup S.
  Proof.
    intro Distinct. revert S. induction Distinct as [|a l New _ IH]; simpl; intro S.
    - intros [<- | []]. constructor.
    - rewrite in_app_iff, in_map_iff. intros [(T & <- & HT) | HS]; auto.
      constructor; auto. intro Ha. now apply New, (subsets_incl T).
  Qed.

  Lemma subsets_nil l : In [] (subsets l).
  Proof. induction l; simpl; auto with datatypes. Qed.

  Lemma subsets_take a S l : In S (subsets l) -> In (a :: S) (subsets (a :: l)).
  Proof. intro. simpl. auto using in_or_app, in_map. Qed.

  Lemma subsets_skip a S l : In S (subsets l) -> In S (subsets (a :: l)).
  Proof. intro. simpl. auto using in_or_app. Qed.

  Lemma subsets_inversion a S l :
    In S (subsets (a :: l)) -> In S (subsets l) \/ exists T, a :: T = S /\ In T (subsets l).
  Proof. simpl. rewrite in_app_iff, in_map_iff. tauto. Qed.

  Lemma subsets_filter (keep : A -> bool) l : In (filter keep l) (subsets l).
  Proof.
    induction l as [|a l IH]; [now left|]. cbn [filter].
    destruct (keep a); auto using subsets_take, subsets_skip.
  Qed.

  Lemma subsets_filter_both (keep : A -> bool) S l :
    In S (subsets l) -> In (filter keep S) (subsets (filter keep l)).
  Proof.
    revert S. induction l as [|a l IH]; intros S HS.
    - destruct HS as [<- | []]. now left.
    - destruct (subsets_inversion _ _ _ HS) as [| (T & <- & ?)]; cbn [filter];
        destruct (keep a); auto using subsets_take, subsets_skip.
  Qed.

  Lemma subsets_app S T l m :
    In S (subsets l) -> In T (subsets m) -> In (S ++ T) (subsets (l ++ m)).
  Proof.
    revert S. induction l as [|a l IH]; intros S HS HT.
    - now destruct HS as [<- | []].
    - destruct (subsets_inversion _ _ _ HS) as [| (R & <- & ?)]; cbn [app];
        auto using subsets_take, subsets_skip.
  Qed.

  Lemma sum_subsets f S l : In S (subsets l) -> (forall a, 0 <= f a) -> sum f S <= sum f l.
  Proof.
    intros HS Nonneg. revert S HS. induction l as [|a l IH]; intros S HS.
    - now destruct HS as [<- | []].
    - specialize (Nonneg a).
      destruct (subsets_inversion _ _ _ HS) as [H | (R & <- & H)]; apply IH in H; simpl; lra.
  Qed.

  (** * Filters *)

  Lemma filter_all (keep : A -> bool) l : (forall a, In a l -> keep a = true) -> filter keep l = l.
  Proof. induction l as [|a l IH]; simpl; intro H; [easy|]. rewrite H, IH; auto. Qed.

  Lemma filter_swap (p q : A -> bool) l : filter p (filter q l) = filter q (filter p l).
  Proof.
    induction l as [|a l IH]; simpl; [easy|].
    destruct (p a) eqn:P, (q a) eqn:R; simpl; rewrite ?P, ?R; congruence.
  Qed.

  Lemma filter_incl (keep : A -> bool) S T : incl S T -> incl (filter keep S) (filter keep T).
  Proof. intros H a. rewrite !filter_In. intuition. Qed.
End Lists.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
Proof.
  induction l as [|a l IH]; simpl; [now rewrite sum_zero | now rewrite sum_plus, IH].
Qed.

(** A sum, taken group by group. *)
Lemma sum_groups {A} (f : A -> Q) (group : A -> nat) number l :
  (forall a, In a l -> group a < number)%nat ->
  sum f l == sum (fun c => sum f (filter (fun a => (group a =? c)%nat) l)) (seq 0 number).
Proof.
  intro Known. rewrite (sum_eq _ _ _ (fun c _ => sum_filter _ _ _)), sum_swap.
  apply sum_eq. intros a Ha. apply Known in Ha. clear Known.
  induction number as [|n IH]; [lia|]. rewrite seq_S, sum_app. simpl.
  destruct (Nat.eqb_spec (group a) n).
  - rewrite sum_zero; [lra|]. intros c Hc%in_seq. destruct (Nat.eqb_spec (group a) c); [lia | lra].
  - rewrite <- IH by lia. lra.
Qed.
