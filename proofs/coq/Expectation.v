(** Realisations, their subsets, and expectation. The last lemma is where independence enters. *)

From ProphetExact Require Export Sums.

Section Sets.
  Context {Demand : Type}.
  Implicit Types (i j : product Demand) (R S T : list (product Demand)).

  Lemma subset_trans R S T : subset R S -> subset S T -> subset R T.
  Proof. intros [? ?] [? ?]. split; eauto using incl_tran. Qed.

  Lemma subset_filter keep S T : subset S T -> subset (filter keep S) S.
  Proof. intros [? _]. split; auto using NoDup_filter, incl_filter. Qed.

  Lemma subset_filtered keep S T : subset S T -> subset (filter keep S) T.
  Proof. eauto using subset_trans, subset_filter. Qed.

  Lemma filter_subset keep S T : subset S T -> subset (filter keep S) (filter keep T).
  Proof. intros [? ?]. split; auto using NoDup_filter, filter_incl. Qed.

  Lemma subset_single i S : In i S -> subset [i] S.
  Proof. split; [now repeat constructor | now intros j [<- | []]]. Qed.

  Lemma subset_nil S : subset [] S.
  Proof. split; [constructor | easy]. Qed.

  Lemma subset_in i S T : subset S T -> In i S -> In i T.
  Proof. intros [_ H]. apply H. Qed.

  Lemma in_without i j S : In j (without i S) <-> In j S /\ position j <> position i.
  Proof. unfold without. now rewrite filter_In, negb_true_iff, Nat.eqb_neq. Qed.

  Lemma without_absent i S : ~ In (position i) (map position S) -> without i S = S.
  Proof.
    intro New. apply filter_all. intros j Hj. apply negb_true_iff, Nat.eqb_neq.
    intro Same. apply New. rewrite <- Same. now apply in_map.
  Qed.

  Lemma without_head i j S : position j = position i -> without i (j :: S) = without i S.
  Proof. intro Same. simpl. now rewrite Same, Nat.eqb_refl. Qed.

  Lemma without_other i j S : position j <> position i -> without i (j :: S) = j :: without i S.
  Proof. intros Other%Nat.eqb_neq. simpl. now rewrite Other. Qed.

  Lemma without_permutation i S :
    NoDup (map position S) -> In i S -> Permutation S (i :: without i S).
  Proof.
    induction S as [|j S IH]; [easy|]. intros [New Distinct]%NoDup_cons_iff [-> | Hi].
    - now rewrite without_head, without_absent.
    - rewrite without_other, perm_swap, <- IH; trivial.
      intro Same. apply New. rewrite Same. now apply in_map.
  Qed.

  Lemma subset_positions S T : subset S T -> NoDup (map position T) -> NoDup (map position S).
  Proof.
    intros [Distinct Within]. destruct (complement S T Distinct Within) as [rest ->].
    induction rest as [|j rest IH]; [now rewrite app_nil_r|].
    rewrite <- Permutation_middle. now intros [_ ?%IH]%NoDup_cons_iff.
  Qed.
End Sets.

Section Lotteries.
  Context {Demand : Type}.
  Notation product := (product Demand).
  Implicit Types (item x : list product) (L : list (list product)) (f g : list product -> Q).

  Lemma mean_sum item (u : product -> Q) : mean item u == sum (fun i => probability i * u i) item.
  Proof. apply Qred_correct. Qed.

  Lemma mean_eq item u v : (forall i, In i item -> u i == v i) -> mean item u == mean item v.
  Proof. intro H. rewrite !mean_sum. apply sum_eq. intros i Hi. now rewrite H. Qed.

  Lemma mean_le item u v :
    (forall i, In i item -> 0 <= probability i) ->
    (forall i, In i item -> u i <= v i) -> mean item u <= mean item v.
  Proof.
    intros Nonneg H. rewrite !mean_sum. apply sum_le. intros i Hi.
    specialize (Nonneg i Hi). specialize (H i Hi). nra.
  Qed.

  Lemma mean_plus item u v : mean item (fun i => u i + v i) == mean item u + mean item v.
  Proof. rewrite !mean_sum, <- sum_plus. apply sum_eq. intros. lra. Qed.

  Lemma mean_scale item c u : mean item (fun i => c * u i) == c * mean item u.
  Proof. rewrite !mean_sum, <- sum_scale. apply sum_eq. intros. lra. Qed.

  Lemma mean_const item c : sum probability item == 1 -> mean item (fun _ => c) == c.
  Proof. intro Whole. rewrite mean_sum, sum_scale_r, Whole. lra. Qed.

  Lemma mean_filter item keep u :
    mean (filter keep item) u == mean item (fun i => if keep i then u i else 0).
  Proof. rewrite !mean_sum, sum_filter. apply sum_eq. intros i _. destruct (keep i); lra. Qed.

  Lemma expected_eq L f g :
    (forall x, Forall2 (@In _) x L -> f x == g x) -> expected L f == expected L g.
  Proof.
    revert f g. induction L as [|item L IH]; cbn [expected]; intros f g H; auto.
    apply mean_eq. auto.
  Qed.

  Lemma expected_plus L f g : expected L (fun x => f x + g x) == expected L f + expected L g.
  Proof.
    revert f g. induction L as [|item L IH]; cbn [expected]; intros; [easy|].
    rewrite <- mean_plus. apply mean_eq. intros. apply IH.
  Qed.

  Lemma expected_scale L c f : expected L (fun x => c * f x) == c * expected L f.
  Proof.
    revert f. induction L as [|item L IH]; cbn [expected]; intros; [easy|].
    rewrite <- mean_scale. apply mean_eq. intros. apply IH.
  Qed.

  Lemma expected_sum {A} L (f : A -> list product -> Q) l :
    expected L (fun x => sum (fun a => f a x) l) == sum (fun a => expected L (f a)) l.
  Proof.
    induction l as [|a l IH]; simpl; [|now rewrite expected_plus, IH].
    rewrite (expected_eq L _ (fun _ => 0 * 0)), expected_scale; intros; lra.
  Qed.

  (** Items that are numbered from [first] on, each with a distribution. *)
  Fixpoint lotteries (first : nat) L : Prop :=
    match L with
    | [] => True
    | item :: rest =>
        sum probability item == 1 /\
        (forall i, In i item -> 0 <= probability i /\ position i = first) /\
        lotteries (S first) rest
    end.

  Lemma expected_le n L f g : lotteries n L ->
    (forall x, Forall2 (@In _) x L -> f x <= g x) -> expected L f <= expected L g.
  Proof.
    revert n f g. induction L as [|item L IH]; cbn [expected]; intros n f g HL H; auto.
    destruct HL as (_ & Outcomes & HL). apply mean_le; [apply Outcomes | eauto].
  Qed.

  Lemma expected_const n L c : lotteries n L -> expected L (fun _ => c) == c.
  Proof.
    revert n. induction L as [|item L IH]; cbn [expected]; [easy|]. intros n (Whole & _ & HL).
    rewrite mean_const; eauto.
  Qed.

  Lemma lottery_positions n L x :
    lotteries n L -> Forall2 (@In _) x L -> map position x = seq n (length L).
  Proof.
    intros HL Hx. revert n HL. induction Hx as [|i item x L Hi _ IH]; [easy|].
    intros n (_ & Outcomes & HL). simpl. f_equal; [now apply Outcomes | auto].
  Qed.

  Lemma later_positions n L i : lotteries n L -> In i (concat L) -> (n <= position i)%nat.
  Proof.
    revert n. induction L as [|item L IH]; [easy|].
    intros n (_ & Outcomes & HL) [Hi | Hi]%in_app_or.
    - apply Outcomes in Hi. lia.
    - apply (IH _ HL) in Hi. lia.
  Qed.

  Lemma drawn_from x L : Forall2 (@In _) x L -> incl x (concat L).
  Proof. induction 1; simpl; auto with datatypes. Qed.

  Lemma some_draw n L : lotteries n L -> exists x, Forall2 (@In _) x L.
  Proof.
    revert n. induction L as [|[|i item] L IH]; [now exists [] | now intros n [? _] |].
    intros n (_ & _ & [x Hx]%IH). exists (i :: x). auto with datatypes.
  Qed.

  Lemma some_draw_with n L i :
    lotteries n L -> In i (concat L) -> exists x, Forall2 (@In _) x L /\ In i x.
  Proof.
    revert n. induction L as [|item L IH]; [easy|]. intros n HL Hi.
    destruct (some_draw _ _ HL) as [x Hx]. inversion_clear Hx as [|j ? y ? Hj Hy].
    destruct HL as (_ & _ & HL), (in_app_or _ _ _ Hi) as [Here | Later].
    - exists (i :: y). auto with datatypes.
    - destruct (IH _ HL Later) as (z & ? & ?). exists (j :: z). auto with datatypes.
  Qed.

  (** An item's outcome is independent of the outcomes of the others. *)
  Lemma independence n L (F : product -> list product -> Q) : lotteries n L ->
    expected L (fun x => sum (fun i => F i (without i x)) x) ==
    mean (concat L) (fun i => expected L (fun x => F i (without i x))).
  Proof.
    revert n F. induction L as [|item L IH]; intros n F; [easy|]. intros (Whole & Outcomes & HL).
    assert (Other : forall i j, In i item -> In j (concat L) -> position i <> position j).
    { intros i j Hi%Outcomes Hj%(later_positions _ _ _ HL). lia. }
    assert (First : forall i j x, In i item -> In j item -> Forall2 (@In _) x L ->
                    without i (j :: x) = x).
    { intros i j x Hi Hj Hx%drawn_from. rewrite without_head, without_absent; trivial.
      - intros (k & Same & Hk)%in_map_iff. apply (Other i k); auto.
      - apply Outcomes in Hi, Hj. lia. }
    transitivity (mean item (fun i => expected L (F i)) +
      mean item (fun i => mean (concat L) (fun j => expected L (fun x => F j (i :: without j x))))).
    - cbn [expected]. rewrite <- mean_plus. apply mean_eq. intros i Hi.
      rewrite <- (IH _ (fun j y => F j (i :: y)) HL), <- expected_plus.
      apply expected_eq. intros x Hx. cbn [sum]. rewrite First by trivial.
      apply Qplus_inj_l, sum_eq. intros j Hj%(drawn_from _ _ Hx). rewrite without_other; auto. easy.
    - cbn [concat expected]. rewrite (mean_sum (_ ++ _)), sum_app, <- !mean_sum. apply Qplus_comp.
      + apply mean_eq. intros i Hi. rewrite <- (mean_const item _ Whole) at 1.
        apply mean_eq. intros j Hj. apply expected_eq. intros x Hx. now rewrite First.
      + rewrite (mean_eq item _ _ (fun i _ => mean_sum _ _)), !mean_sum.
        rewrite (sum_eq _ _ _ (fun i _ => Qeq_sym _ _ (sum_scale _ _ _))), sum_swap.
        apply sum_eq. intros j Hj. rewrite mean_sum, <- sum_scale. apply sum_eq. intros i Hi.
        rewrite (expected_eq L (fun x => F j (without j (i :: x)))
          (fun x => F j (i :: without j x))).
        * lra.
        * intros x _. now rewrite without_other by auto.
  Qed.
End Lotteries.

Section OneInstance.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I).
  Notation E := (expected (items I)).

  Lemma probability_nonneg i : In i (products I) -> 0 <= probability i.
  Proof. intros Hi%(in_range I WF). lra. Qed.

  Lemma items_are_lotteries : lotteries 0 (items I).
  Proof.
    assert (Numbered : forall n item i, nth_error (items I) n = Some item -> In i item ->
                       position i = (0 + n)%nat) by apply WF.
    generalize (whole I WF) probability_nonneg. revert Numbered. unfold products. generalize 0%nat.
    induction (items I) as [|item L IH]; simpl; [easy|]. intros first Numbered Whole Nonneg.
    repeat split; auto with datatypes.
    - rewrite (Numbered 0%nat item); auto.
    - apply IH; auto with datatypes. intros n other i Nth Hi.
      rewrite (Numbered (S n) other); trivial. lia.
  Qed.

  Lemma E_le f g : (forall x, realisation I x -> f x <= g x) -> E f <= E g.
  Proof. apply (expected_le 0), items_are_lotteries. Qed.

  Lemma E_const c : E (fun _ => c) == c.
  Proof. apply (expected_const 0), items_are_lotteries. Qed.

  Lemma E_nonneg f : (forall x, realisation I x -> 0 <= f x) -> 0 <= E f.
  Proof. intros H%E_le. now rewrite E_const in H. Qed.

  Lemma E_chance f : (forall x, realisation I x -> 0 <= f x <= 1) -> 0 <= E f <= 1.
  Proof. intro H. split; [apply E_nonneg | rewrite <- (E_const 1); apply E_le]; apply H. Qed.

  Lemma E_affine a b f : E (fun x => a + b * f x) == a + b * E f.
  Proof. now rewrite expected_plus, expected_scale, E_const. Qed.

  Lemma E_total u : E (sum u) == mean (products I) u.
  Proof.
    rewrite (independence 0 (items I) (fun i _ => u i) items_are_lotteries).
    apply mean_eq. intros. apply E_const.
  Qed.

  Lemma realisation_positions x : realisation I x -> map position x = seq 0 (length (items I)).
  Proof. apply lottery_positions, items_are_lotteries. Qed.

  Lemma realisation_subset x : realisation I x -> subset x x.
  Proof.
    intro Hx. split; [|easy]. apply (NoDup_map_inv position).
    rewrite realisation_positions; auto using seq_NoDup.
  Qed.

  Lemma distinct_positions x S : realisation I x -> subset S x -> NoDup (map position S).
  Proof.
    intros Hx HS. apply (subset_positions S x HS).
    rewrite realisation_positions; auto using seq_NoDup.
  Qed.

  Lemma in_products x S i : realisation I x -> subset S x -> In i S -> In i (products I).
  Proof. intros Hx HS Hi. now apply (drawn_from x _ Hx), HS. Qed.

  Lemma product_occurs i : In i (products I) -> exists x, realisation I x /\ subset [i] x.
  Proof.
    intros (x & ? & ?)%(some_draw_with _ _ _ items_are_lotteries). eauto using subset_single.
  Qed.

  Lemma excess_nonneg among f : incl among (products I) -> 0 <= excess among f.
  Proof.
    intro Within. unfold excess. rewrite mean_sum. apply sum_nonneg. intros i Hi.
    apply Qmult_le_0_compat; auto using probability_nonneg, Q.le_max_l.
  Qed.

  Lemma E_excess class f :
    E (fun x => sum (fun i => Qmax 0 (f i)) (filter class x)) ==
    excess (filter class (products I)) f.
  Proof.
    unfold excess. rewrite mean_filter, <- E_total. apply expected_eq. intros. apply sum_filter.
  Qed.

  Lemma excess_le (class other : product Demand -> bool) f g :
    (forall i, In i (products I) -> class i = true -> 0 < f i -> other i = true /\ f i <= g i) ->
    excess (filter class (products I)) f <= excess (filter other (products I)) g.
  Proof.
    intro H. unfold excess. rewrite !mean_filter. apply mean_le; [apply probability_nonneg|].
    intros i Hi. specialize (H i Hi).
    pose proof (max_cases 0 (f i)). pose proof (max_cases 0 (g i)).
    destruct (class i), (other i), (Qlt_le_dec 0 (f i)); lra.
  Qed.

  (** Each item's gain is weighted by a function of the other items, which falls when the item
      is added. Then the weighted gains are worth at least the mean weight times the gains. *)
  Lemma weighted_gains class gain weight :
    (forall x i, realisation I x -> In i (products I) -> class i = true ->
                 weight x <= weight (without i x)) ->
    E weight * excess (filter class (products I)) gain <=
    E (fun x => sum (fun i => Qmax 0 (gain i) * weight (without i x)) (filter class x)).
  Proof.
    intro Falls. rewrite (expected_eq _ _ _ (fun x _ => sum_filter _ class x)).
    rewrite (independence 0 (items I)
      (fun i y => if class i then Qmax 0 (gain i) * weight y else 0))
      by apply items_are_lotteries.
    unfold excess. rewrite mean_filter, <- mean_scale.
    apply mean_le; [apply probability_nonneg|]. intros i Hi. destruct (class i) eqn:Class.
    - rewrite expected_scale. pose proof (Q.le_max_l 0 (gain i)).
      assert (E weight <= E (fun x => weight (without i x))) by auto using E_le. nra.
    - rewrite E_const. lra.
  Qed.
End OneInstance.
