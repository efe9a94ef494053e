; Starting, and giving up.

; poly: by reset, or by ED000. A NASCOM 2's reset jump lasts for one instruction, which must be a JP.
poly:     jp   boot
boot:     ld   sp,USER_TOP
          call STMON
          ld   hl,WORKSPACE
          xor  a
clear_workspace: ld (hl),a
          inc  l
          jr   nz,clear_workspace
          ld   (OVERLAY),a     ; the one that is there may be another disk's
          dec  a
          ld   (DIR_DRIVE),a

          rst  PRS
          defb "Boot which drive? ",0
ask_drive: scal N_BLINK
          sub  '0'
          cp   DRIVES
          jr   nc,ask_drive
          ld   (BOOT_DRIVE),a
          ld   c,a
          add  a,'0'
          rst  ROUT

          call start_drive
          call install
          ld   a,(BOOT_DRIVE)
          ld   c,a
          scal N_GET_DIR
          jr   z,poly_mret
          ld   (LAST_ERROR),a

; give_up: show the last error by its number, and leave the machine to NAS-SYS.
give_up:  call STMON
          rst  PRS
          defb "(Error ",0
          ld   a,(LAST_ERROR)
          scal N_B2HEX
          rst  PRS
          defb ")",CR,0
          jp   SIGN_ON

; poly_mret (5Bh): end a program, and take commands.
poly_mret: ld  sp,USER_TOP
          xor  a
          scal N_OVERLAY
          defb "Exec"

; check_error (8Ah): return if A is 0. Otherwise report that error, and end the program.
check_error: or a
          ret  z
          ld   b,a
          scal N_NNOM
          ld   hl,REPORTING
          ld   a,(hl)
          or   a
          jr   nz,give_up      ; the messages themselves cannot be had
          dec  (hl)
          ld   a,b
          ld   (LAST_ERROR),a
          scal N_OVERLAY
          defb "Emsg"
          scal N_CRLF
          xor  a
          ld   (REPORTING),a

; stop_program: also what a break does, until a program changes ON_BREAK.
stop_program: scal N_ABORT
          scal N_MRET
