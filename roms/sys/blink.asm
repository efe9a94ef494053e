; BLINK: wait for a character, blinking the cursor. The screen is left as it was.
; Out: A = character.  Changes: F, D, HL.
BLINK:    ld   hl,(CURSOR)
          ld   d,(hl)
blink_swap: ld a,'_'           ; the cell holds D or this, and becomes the other
          xor  d
          xor  (hl)
          ld   (hl),a
          push bc
          if SYS3
          ld   bc,(KBLINK)
          else
          ld   bc,192
          endif
blink_poll: scal N_IN
          jr   c,blink_end
          dec  bc
          ld   a,b
          or   c
          jr   nz,blink_poll
blink_end: pop bc
          jr   nc,blink_swap
          ld   (hl),d
          ret
