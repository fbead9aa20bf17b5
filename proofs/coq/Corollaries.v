(** A guarantee, joined with the conditions of a bundled model. *)

From ProphetExact Require Export Attraction Guarantees Ranking.

Definition supplies (known : list property) (wanted : list property) : bool :=
  forallb (among known) wanted.

Lemma supplied {Demand} (I : instance Demand) known wanted :
  Forall (has I) known -> supplies known wanted = true -> Forall (has I) wanted.
Proof.
  unfold supplies. rewrite forallb_forall. intros. apply Forall_forall. eauto using among_has.
Qed.

Lemma meets_fewer {Demand} (models : family Demand) known wanted :
  meets models known -> supplies known wanted = true -> meets models wanted.
Proof. intros Meets Supplies I Model WF. destruct (Meets I Model WF). eauto using supplied. Qed.

Section Families.
  Context {Demand : Type} {models : family Demand} {known : list property} {p : policy}.
  Hypotheses (Guaranteed : guaranteed p) (Meets : meets models known).
  Hypothesis Needs : existsb (supplies known) (needs p) = true.

  Lemma needs_met (I : instance Demand) : Forall (has I) known -> Exists (Forall (has I)) (needs p).
  Proof.
    intro. apply existsb_exists in Needs as (? & ? & ?). apply Exists_exists. eauto using supplied.
  Qed.

  Lemma fixed_corollary : in_fixed_orders models p.
  Proof.
    intros I a Model WF **. destruct (Meets I Model WF). apply Guaranteed; auto using needs_met.
  Qed.

  Lemma almighty_corollary : supplies known (adversary_needs p) = true -> against_almighty models p.
  Proof.
    intros Supplies I a Model WF **. destruct (Meets I Model WF).
    apply Guaranteed; eauto using needs_met, supplied.
  Qed.
End Families.

(** Under substitutability, every non-empty set sells once every single product does. *)
Lemma selling_corollary {Demand} {models : family Demand} {known p} :
  guaranteed p -> meets models known -> basic known = true ->
  existsb (supplies (AlwaysSells :: known)) (needs p) = true ->
  supplies (AlwaysSells :: known) (adversary_needs p) = true -> where_all_sell models p.
Proof.
  intros Guaranteed Meets Basic. apply (almighty_corollary Guaranteed).
  intros I [Model Sell] WF. destruct (Meets I Model WF) as [Chances Known]. split; trivial.
  destruct (basic_conditions I known Known Basic) as (Substitutes & Independent & _).
  constructor; trivial. intros x [|i S] Hx HS NonEmpty; [easy|].
  assert (Hi : In i (i :: S)) by now left. specialize (Sell i (in_products I x _ i Hx HS Hi)).
  pose proof (no_sale_falls I Substitutes x _ _ Hx HS (subset_single _ _ Hi)) as Falls.
  rewrite <- (no_sale_forgets I Independent x [i]) in Falls by eauto using subset_single, subset_in.
  pose proof (sale_range I Chances x _ Hx HS). unfold no_sale in Falls. lra.
Qed.

Create HintDb models.
#[global] Hint Resolve mnl_meets gam_meets lcf_meets rum_meets additive_meets : models.

Ltac by_the_model rule :=
  first [ eapply rule; [solve [eauto with models nocore] | reflexivity ..]
        | fail 1 "this model is not known to have what is needed" ].

Ltac check_model := by_the_model @meets_fewer.

Ltac check_models guarantee :=
  lazymatch goal with
  | |- _ /\ _ => split; check_models guarantee
  | |- against_almighty _ _ => by_the_model uconstr:(almighty_corollary guarantee)
  | |- in_fixed_orders _ _ => by_the_model uconstr:(fixed_corollary guarantee)
  | |- where_all_sell _ _ => by_the_model uconstr:(selling_corollary guarantee)
  end.
