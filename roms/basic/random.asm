; RND: the top 24 bits of a linear congruential generator, SEED * 69069 + 1 in 32 bits.

MULTIPLIER equ 69069-65536     ; without its top bit

; A state of 0 would give 0 twice running. A cold start leaves that, and so do workspaces on disks,
; so it stands for this one. Any would do whose first few numbers are well spread.
FIRST_HIGH equ 9E37h
FIRST_LOW equ  79B9h

; RND(x) gives the next number if x is above 0, and the last again if it is 0. Below 0, x is the
; seed of a new sequence.
fn_rnd:   ld   hl,(SEED)
          ld   de,(SEED+2)
          ld   a,h
          or   l
          or   d
          or   e
          jr   nz,random_how
          ld   hl,FIRST_LOW
          ld   de,FIRST_HIGH
random_how: call sign_of
          jp   p,random_state
          ld   hl,(VALUE+2)    ; the bits that differ among small seeds go low, to stir the rest
          ld   de,(VALUE)
random_state: push hl
          exx
          pop  hl
          ld   d,h
          ld   e,l
          exx
          ld   h,d
          ld   l,e
          call nz,random_step
          ld   (SEED+2),hl
          exx
          ld   (SEED),hl
          xor  a
          ld   l,a
          exx
          ld   (SIGN),a
          ld   bc,128
          pace 2870
          jp   normalise

; random_step: advance the state, which is in both HL:HL' and DE:DE'.
; Out: HL:HL' = the new state.  Changes: AF, BC, DE, DE'.
random_step: ld bc,MULTIPLIER
          ld   a,16
random_bit: exx
          add  hl,hl
          exx
          adc  hl,hl
          sla  c
          rl   b
          call c,add_mantissas
          dec  a
          jr   nz,random_bit
          ld   de,1
          jp   add_small
