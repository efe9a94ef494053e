; Keeping time.
;
; A NASCOM has no clock, so a game is as fast as the statements in its loop, and was made playable
; on ROM BASIC. Where a step of this interpreter is quicker than the same step was measured to be
; there, the pace macro makes up the difference.

; pace_inline: the body of that macro. It takes 94 T-states with its call, and 16 for each count.
pace_inline: ex (sp),hl
          push af
          ld   a,(hl)
          inc  hl
pace_count: dec a
          jr   nz,pace_count
          pop  af
          ex   (sp),hl
          ret
