; Cold and warm starts.

; cold_start: start the monitor, and set up the workspace. A jump that a program left at USRMCP is
; then taken, this once.
cold_start: ld sp,USER_TOP
          call STMON
          ld   hl,(USRMCP+1)
          ld   a,(USRMCP)
          cp   JUMP
          jr   z,cold_keep
          ld   hl,no_master
cold_keep: push hl             ; for the RET at the end of reset_drive
          ld   hl,presets
          ld   de,USRMCP
          ld   bc,presets_end-presets
          ldir
          ld   hl,30h
          ld   (WSIZE),hl
          ld   a,JUMP
          ld   (USDIO),a
          ld   hl,report_disk_error
          ld   (USDIO+1),hl
          ld   hl,calls
          ld   (WOTAB),hl
          ld   a,0FFh
          ld   (WDDRV),a
          call find_buffers
          call forget_files
          jr   reset_drive

presets:  jp   no_master       ; USRMCP
          jp   ROM             ; WFDC
          defb ']'             ; CMDCHR
          defw commands        ; WCMTAB
presets_end:

; warm_start: have the monitor's U output watch for commands, sign on, and go to its prompt.
warm_start: ld sp,USER_TOP
          call reset_drive
          ld   hl,output_hook
          ld   (UOUTJ+1),hl
          scal N_USER
          rst  PRS
          defb CCR,"NASDOS 1.4c ",0
          scal N_MRET

; reset_drive: go back to drive 0, and assume nothing about where its head is.  Changes: AF.
reset_drive: xor a
          ld   (UNIT),a
          ld   (WDRV),a
          ret

; forget_files: mark both data files as closed.  Changes: A.
forget_files: ld a,CLOSED
          ld   (IN_FILE+F_TRACK),a
          ld   (OUT_FILE+F_TRACK),a
          ret

; find_buffers: make the last two pages of the RAM below this ROM the data files' buffers.
; Changes: AF, B, HL.
find_buffers: xor a
          ld   (LENT),a
          ld   hl,USER_RAM
find_top: ld   b,(hl)
          ld   a,b
          cpl
          ld   (hl),a
          cp   (hl)
          ld   (hl),b
          jr   nz,buffers_below
          inc  h
          ld   a,h
          cp   high ROM
          jr   nz,find_top

; buffers_below: make them the two pages below HL.
buffers_below: dec h
          ld   (WOBFL),hl
          dec  h
          ld   (WIBFL),hl
          ret
