(** Where every non-empty set always sells, revenue is a convex combination, and no condition is
    needed. The median's guarantee is here too. *)

From ProphetExact Require Export Prophet Seller.

Section AlwaysSells.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I) (Chances : gives_chances I).
  Hypothesis Sells : has I AlwaysSells.
  Hypothesis Free : limits I = Unconstrained.
  Notation E := (expected (items I)).
  Notation φ := (phi (choice I)).

  Lemma sells x S : realisation I x -> subset S x -> S <> [] -> sale I x S == 1.
  Proof. exact (Sells x S). Qed.

  Lemma one_customer x S : realisation I x -> subset S x -> S <> [] ->
    adds_up (choice I) = false /\ sum (φ x S) S == 1.
  Proof.
    intros Hx HS NonEmpty. pose proof (Sells x S Hx HS NonEmpty) as Sale.
    unfold sale, customers in Sale. destruct (adds_up _); split; trivial; lra.
  Qed.

  Lemma someone_chooses i : In i (products I) -> adds_up (choice I) = false.
  Proof. intros (x & Hx & Hi)%(product_occurs I WF). now apply (one_customer x [i]). Qed.

  Lemma above_threshold x S tau : realisation I x -> subset S x ->
    earnings I x S == sum (fun i => φ x S i * (revenue i - tau)) S + tau * sale I x S.
  Proof.
    intros Hx HS. destruct S as [|j S]; [unfold earnings, sale; simpl; lra|].
    destruct (one_customer x (j :: S)) as [_ Whole]; try easy.
    rewrite (sells x (j :: S)), <- Whole by easy. rewrite <- sum_scale, <- sum_plus. apply sum_eq.
    intros. lra.
  Qed.

  Definition excesses (tau : Q) : Q := excess (products I) (fun i => revenue i - tau).

  Lemma prophet_by_excesses tau : OPT I <= excesses tau + tau * gamma I.
  Proof.
    unfold excesses, excess. rewrite <- (E_total I WF). apply OPT_le; trivial. intros x S Hx HS _.
    rewrite (above_threshold x S tau), Qplus_le_l by trivial.
    rewrite <- (gains_of_part (fun i => revenue i - tau) S x HS). apply sum_le. intros i Hi.
    destruct (one_customer x S) as [_ Whole]; trivial; [now destruct S|].
    pose proof (sum_member _ i S Hi (fun j => phi_nonneg I Chances x S j Hx HS)).
    pose proof (phi_nonneg I Chances x S i Hx HS Hi).
    destruct (max_cases 0 (revenue i - tau)) as [[? ->] | [? ->]]; nra.
  Qed.

  Section Threshold.
    Variables (wanted : product Demand -> bool) (tau : Q).
    Variable order : list (product Demand) -> list (product Demand).
    Hypothesis Order : forall x, realisation I x -> Permutation (order x) x.
    Hypothesis Test : forall i, In i (products I) ->
      if wanted i then tau <= revenue i else revenue i <= tau.

    Definition none_passes : list (product Demand) -> bool := forallb (fun i => negb (wanted i)).

    Lemma none_passes_iff y : none_passes y = true <-> filter wanted y = [].
    Proof. induction y as [|i y IH]; simpl; [|destruct (wanted i)]; easy. Qed.

    Lemma seller_by_excesses :
      chance_that I none_passes * excesses tau + tau * (1 - chance_that I none_passes)
      <= E (fun x => earnings I x (run I wanted [] (order x))).
    Proof.
      set (idle y := if none_passes y then 1 else 0).
      assert (Excesses :
        excesses tau <= excess (filter wanted (products I)) (fun i => revenue i - tau)).
      { unfold excesses. rewrite <- (filter_all (fun _ => true) (products I)) at 1 by easy.
        apply excess_le; trivial. intros i Hi%Test _. destruct (wanted i); split; trivial; lra. }
      rewrite <- (averaging I WF wanted (fun i => revenue i - tau) idle tau).
      - change (chance_that I none_passes) with (E idle).
        assert (0 <= E idle)
          by (apply (E_nonneg I WF); intros; unfold idle; destruct none_passes; lra).
        nra.
      - intros x i _. unfold idle.
        destruct (none_passes x) eqn:None; [|destruct (none_passes (without i x)); lra].
        apply none_passes_iff in None. rewrite (proj2 (none_passes_iff _)); [lra|].
        unfold without. now rewrite filter_swap, None.
      - intros x Hx. pose proof (kept_subset I WF wanted x _ Hx (Order x Hx)) as HA.
        destruct (all_kept_or_one_blocked I WF wanted x _ Hx (Order x Hx))
          as [Same | (j & _ & Blocked)];
          [|unfold feasible in Blocked; now rewrite Free in Blocked].
        set (A := run I wanted [] (order x)) in *.
        rewrite (above_threshold x A tau), (sum_permutation _ _ _ Same) by trivial.
        apply Qplus_le_compat.
        + apply sum_le. intros i Hi. pose proof (phi_nonneg I Chances x A i Hx HA Hi).
          pose proof (Test i (in_products I x A i Hx HA Hi)) as Above.
          rewrite (kept_wanted I WF wanted x _ Hx (Order x Hx) i Hi) in Above.
          rewrite Q.max_r by lra.
          unfold idle. destruct (none_passes (without i x)) eqn:None; [|nra].
          (* Nothing else passes, so this product takes all the demand. *)
          apply none_passes_iff in None. unfold without in None. rewrite filter_swap in None.
          destruct (one_customer x A) as [_ Whole]; trivial; [now destruct A|].
          rewrite <- (sum_permutation _ _ _ Same) in Whole. rewrite <- Same in Hi.
          erewrite sum_permutation in Whole by
            (apply without_permutation; eauto using distinct_positions, passing_subset).
          unfold without in Whole. rewrite None in Whole. simpl in Whole. nra.
        + unfold idle. destruct (none_passes x) eqn:None.
          * apply none_passes_iff in None. rewrite None in Same.
            apply Permutation_nil in Same as ->.
            unfold sale. simpl. lra.
          * rewrite (sells x A); trivial; [lra|]. intro Empty. rewrite Empty in Same.
            apply Permutation_sym, Permutation_nil, none_passes_iff in Same. congruence.
    Qed.
  End Threshold.

  (** * The median *)

  Lemma chance_that_le (first second : product Demand -> bool) :
    (forall i, In i (products I) -> first i = true -> second i = true) ->
    chance_that I (forallb first) <= chance_that I (forallb second).
  Proof.
    intro Implies. apply (E_le I WF). intros x Hx%drawn_from.
    destruct (forallb first x) eqn:First; [|destruct (forallb second x); lra].
    rewrite forallb_forall in First. rewrite (proj2 (forallb_forall second x)); auto. lra.
  Qed.

  Lemma chance_that_range event : 0 <= chance_that I event <= 1.
  Proof. apply (E_chance I WF). intros x _. destruct (event x); lra. Qed.

  Notation at_most t := (chance_that I (forallb (fun i => revenue i <=? t))).

  Lemma median_is_median : 0 <= median I /\ (1#2) <= at_most (median I).
  Proof.
    unfold median. edestruct (@least_attained Q) as [-> | (t & [Level Half]%filter_In & ->)].
    - split; [apply greatest_nonneg|]. unfold chance_that.
      rewrite (expected_eq _ _ (fun _ => 1)), (E_const I WF); [lra|]. intros x Hx%drawn_from.
      rewrite (proj2 (forallb_forall _ x)); [easy|]. intros.
      now apply Qle_bool_iff, greatest_ge, Hx.
    - split; [|now apply Qle_bool_iff].
      destruct Level as [<- | (i & <- & Hi)%in_map_iff]; [lra | now apply (in_range I WF)].
  Qed.

  Lemma median_is_least :
    0 < median I -> chance_that I (forallb (fun i => revenue i <? median I)) <= (1#2).
  Proof.
    intro Positive. set (lower := filter (fun i => revenue i <? median I) (products I)).
    assert (exists t, In t (0 :: map revenue (products I)) /\ t < median I /\
      greatest revenue lower == t)
      as (t & Level & Below & Highest).
    { destruct (greatest_attained revenue lower) as [| (i & [Hi Less]%filter_In & ?)].
      - exists 0. auto with datatypes.
      - exists (revenue i). apply negb_true_iff, Qle_bool_false in Less. simpl. auto using in_map. }
    rewrite (chance_that_le _ (fun i => revenue i <=? t)).
    - apply Qnot_lt_le. intro Half. apply (Qlt_not_le _ _ Below).
      apply (least_le _ (fun t => t)), filter_In. split; trivial. apply Qle_bool_iff. lra.
    - intros i Hi Less. apply Qle_bool_iff. rewrite <- Highest. now apply greatest_ge, filter_In.
  Qed.

  Lemma all_in_scope s i : in_scope I s i = true.
  Proof. unfold in_scope, feasible. rewrite Free. now destruct s. Qed.

  Theorem median_earns_half b order :
    aims_at b = Median -> (forall x, realisation I x -> Permutation (order x) x) ->
    OPT I <= 2 * E (fun x => earnings I x (run I (passes I ByRevenue b (median I)) [] (order x))).
  Proof.
    intros Aim Order. destruct median_is_median as [Nonneg Half]. set (tau := median I) in *.
    set (wanted := passes I ByRevenue b tau).
    assert (Wanted : forall i, In i (products I) ->
      wanted i = if tau <=? excesses tau then tau <? revenue i else tau <=? revenue i).
    { intros i Hi. unfold wanted, passes. now rewrite all_in_scope, Aim, (someone_chooses i Hi). }
    pose proof (seller_by_excesses wanted tau order Order) as Seller.
    assert (Excesses : 0 <= excesses tau) by now apply (excess_nonneg I WF).
    pose proof (prophet_by_excesses tau) as Prophet. pose proof (gamma_range I WF Chances).
    assert (tau * gamma I <= tau) by nra.
    lapply Seller; clear Seller; [intro Seller | intros i Hi; rewrite Wanted by trivial].
    2: comparisons; simpl; lra.
    destruct (Qle_spec tau (excesses tau)).
    - assert ((1#2) <= chance_that I (none_passes wanted)); [|nra].
      rewrite Half. apply chance_that_le. intros i Hi. now rewrite Wanted, negb_involutive.
    - assert (chance_that I (none_passes wanted) <= (1#2)); [|nra].
      rewrite <- median_is_least by (fold tau; lra). apply chance_that_le. intros i Hi.
      now rewrite Wanted.
  Qed.

  Theorem always_sells_earns b divisor tau order :
    aims_at b = DividedBy divisor -> (forall x, realisation I x -> Permutation (order x) x) ->
    (1 + gamma I) * tau <= OPT I ->
    tau <= E (fun x => earnings I x (run I (passes I ByRevenue b tau) [] (order x))).
  Proof.
    intros Aim Order Low. rewrite <- (seller_by_excesses _ tau order Order).
    - pose proof (prophet_by_excesses tau). assert (tau <= excesses tau) by lra.
      pose proof (chance_that_range (none_passes (passes I ByRevenue b tau))). nra.
    - intros i Hi. unfold passes. rewrite all_in_scope, Aim, (someone_chooses i Hi).
      comparisons; simpl; lra.
  Qed.
End AlwaysSells.
