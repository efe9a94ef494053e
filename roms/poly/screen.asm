; The screen: NAS-SYS's driver, with TAB and a short cut for plain characters.

; poly_crt (65h): show a character, or obey a control code.
; In: A = character.  Changes: HL, and but for a character within a line BC and DE.
poly_crt: cp   ' '
          jr   c,control_code
          ld   hl,(CURSOR)
          inc  hl
          inc  (hl)
          dec  (hl)
          jr   z,sys_crt       ; the margin comes next
          ld   (CURSOR),hl
          dec  hl
          ld   (hl),a
          inc  hl
          or   a               ; carry would keep it from the other output devices
          ret

control_code: cp TAB
          jr   z,screen_tab
          or   a
          ret  z
sys_crt:  ld   hl,(SYS_CRT)
          jp   (hl)

screen_tab: ld a,' '
          call poly_crt
          ld   a,(CURSOR)
          sub  MARGIN
          and  7
          jr   nz,screen_tab
          or   TAB
          ret

; poly_sp2 (7Eh): output two spaces.  Changes: AF.
poly_sp2: scal N_SPACE
          scal N_SPACE
          ret
