(** RDF has no equality, so one resource can be replaced by many that no triple tells apart. *)

From Coq Require Import List.
From Warrant Require Import Semantics Vocabulary Graphs.

Section Pullback.
  Variables (T : interpretation) (U : Type).
  Hypothesis simple : simple_interpretation T.

  (** [h] maps U onto the resources of T, and [choice] picks a preimage of each. *)
  Variables (h : U -> thing T) (choice : thing T -> U).
  Hypotheses (into : forall x, IR T (h x)) (onto : forall e, IR T e -> h (choice e) = e).

  Variables (iris : text -> U) (literals : literal -> option U).
  Hypothesis iris_agree : forall iri, h (iris iri) = IS T iri.

  Definition pullback : interpretation :=
    {| thing := U; IR _ := True; IP p := IP T (h p); IEXT p x y := IEXT T (h p) (h x) (h y); IS := iris;
      IL := literals |}.

  Lemma pullback_is_simple : simple_interpretation pullback.
  Proof.
    split; cbn; auto.
    - destruct (IR_is_not_empty _ simple) as [e _]. now exists (choice e).
    - now intros p x y pair%(IEXT_maps_IP_into_IR _ simple).
  Qed.

  Lemma pullback_ICEXT class x : ICEXT pullback (iris class) x <-> ICEXT T (IS T class) (h x).
  Proof. unfold ICEXT; cbn. now rewrite !iris_agree. Qed.

  Definition literals_agree (g : graph) : Prop :=
    forall l, In (Literal l) (terms_in g) -> option_map h (literals l) = IL T l.

  Lemma pullback_truth g B A t :
    literals_agree g -> (forall label, h (B label) = A label) -> In t g -> is_true pullback B t <-> is_true T A t.
  Proof.
    intros agree nodes listed.
    assert (images : forall x, In x (terms_of t) -> denotation T A x = option_map h (denotation pullback B x)).
    { intros [iri | label | l] place; cbn; [now rewrite iris_agree | now rewrite nodes |].
      symmetry. apply agree, in_flat_map. eauto. }
    destruct t as [[s p] o]. unfold is_true. rewrite !images by (cbn; auto). split.
    - intros (x & q & y & -> & -> & -> & ?). now exists (h x), (h q), (h y).
    - destruct (denotation pullback B s) as [x|], (denotation pullback B p) as [q|], (denotation pullback B o) as [y|];
        intros (? & ? & ? & [=] & [=] & [=] & ?); subst. now exists x, q, y.
  Qed.

  Theorem pullback_satisfies g : literals_agree g -> satisfies pullback g <-> satisfies T g.
  Proof.
    intro agree. split.
    - intros (B & _ & all). exists (fun label => h (B label)). split; [easy|].
      intros t listed. apply (pullback_truth g B); auto.
    - intros (A & resources & all). exists (fun label => choice (A label)). split; [easy|].
      intros t listed. apply (pullback_truth g _ A); auto.
  Qed.

  Lemma pullback_axioms fixed about : satisfies_axioms T fixed about -> satisfies_axioms pullback fixed about.
  Proof.
    intros axioms [[s p] o] listed. apply pullback_satisfies; [|auto]. now intros l [| [| [| []]]].
  Qed.

  Theorem pullback_rdfs : rdfs_conditions T -> rdfs_conditions pullback.
  Proof.
    intros [resources typed domains ranges sp_trans sp_refl sp_incl under sc_trans sc_refl sc_incl members literal
      axioms].
    split; [.. | now apply pullback_axioms]; unfold IC, subproperty, subclass, ICEXT in *; cbn [pullback IS IP IR IEXT];
      intros *; rewrite ?iris_agree; eauto.
    - split; [easy | intros _; apply resources, into].
    - intros (? & ? & ?)%sp_incl. auto.
    - intros (? & ? & ?)%sc_incl. auto.
  Qed.
End Pullback.
