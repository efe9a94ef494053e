; BLINK: wait for a character, blinking the cursor. The screen is left as it was.
; Out: A = character.  Changes: F, D, HL, and in NAS-SYS 1 E.
BLINK:    ld   hl,(CURSOR)
          ld   d,(hl)
blink_swap: ld a,'_'           ; the cell holds D or this, and becomes the other
          xor  d
          xor  (hl)
          ld   (hl),a
          call await_key
          jr   nc,blink_swap
          ld   (hl),d
          ret

; await_key: look for a character for as long as the cursor stays on, or off.
; Out: carry set and A = character, or carry clear.  Changes: AF, and in NAS-SYS 1 E.
await_key:
          if SYS3
          push bc
          ld   bc,(KBLINK)
await_poll: scal N_IN
          jr   c,await_end
          dec  bc
          ld   a,b
          or   c
          jr   nz,await_poll
await_end: pop bc
          else
          ld   e,192
await_poll: scal N_IN
          ret  c
          dec  e
          jr   nz,await_poll
          endif
          ret
