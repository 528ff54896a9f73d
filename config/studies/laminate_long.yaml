title: Long anisotropic plates with hinged sides
topic: Laminates
description: >
  Three numbers describe the buckling of any endless laminate: the orthotropy
  (D12 + 2·D66)/√(D11·D22), and the anisotropies γ = D16/∜(D11³·D22) and δ = D26/∜(D11·D22³). These
  charts take γ = δ, as plies at ±45° give. They do not cover the ends of a finite plate.
model: panel
fixed: {aspect: inf, tol: 0.001}
cases:
  - {name: compression, sigma_x: 1}
  - {name: positive shear, tau: 1}
  - {name: negative shear, tau: -1}
sweep:
  ortho_h: [0.5, 1, 1.5, 2, 2.5, 3]
  # No plate has a share of 1, at which it would not resist bending about one diagonal.
  share: {from: 0, to: 0.8, step: 0.1}
tie:
  d16: share * (1 + ortho_h) / 4
  d26: d16
derive:
  retained:
    formula: k / k(share=0)
    symbol: k/k_0
    meaning: the true buckling load, over that without D16 and D26
charts:
  compression: &sheet
    title: Long anisotropic plate in compression
    note: >
      Nx = k·π²·√(D11·D22)/b². For any D22, read H/Dx as (D12 + 2·D66)/√(D11·D22), with
      γ = D16/∜(D11³·D22) and δ = D26/∜(D11·D22³). The sign of γ = δ does not matter.
    x: d16
    x_label: anisotropy γ = δ
    y: k
    along: share
    lines: ortho_h
    at: {case: compression}
  shear:
    <<: *sheet
    title: Long anisotropic plate in both directions of shear
    note: >
      Nxy = k·π²·∜(D11·D22³)/b². For any D22, read H/Dx as (D12 + 2·D66)/√(D11·D22), with
      γ = D16/∜(D11³·D22) and δ = D26/∜(D11·D22³). If γ = δ is negative, exchange the two
      directions. The sketch shows positive shear.
    panels: case
    at: {case: [positive shear, negative shear]}
  neglect:
    <<: *sheet
    title: How unsafe it is to neglect D16 and D26
    note: >
      A long plate carries only this share of the load that an orthotropic formula gives. For any
      D22, read H/Dx as (D12 + 2·D66)/√(D11·D22), with γ = D16/∜(D11³·D22) and δ = D26/∜(D11·D22³).
      Under negative shear the neglect is safe, but only while the shear cannot reverse.
    y: retained
    panels: case
    at: {case: [compression, positive shear]}
    y_range: [0.2, 1]
