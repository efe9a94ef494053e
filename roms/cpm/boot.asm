; Booting: the first sector of drive 0 is a loader, which brings in the rest.

LOADER    equ  0100h
LOADER_START equ LOADER+3      ; after its signature

reset:    ld   sp,LOADER
          ld   hl,WORKSPACE
          ld   b,WORKSPACE_END-WORKSPACE
zero_workspace: ld (hl),0
          inc  hl
          djnz zero_workspace
          ld   a,FIRST_SHOWN
          ld   (MARGIN),a
          ld   a,SLOWEST_STEP
          ld   (STEP_RATE),a
          ld   hl,sign_on
          call show_text

; boot: the same, but with the screen and the options left as they are.
boot:     ld   sp,LOADER
          call find_controller
          ld   hl,no_controller
          jr   nz,give_up
          call reset_drive
          xor  a
          ld   (DRIVE),a
          ld   (TRACK),a
          ld   (SECTOR),a
          ld   (HELD),a
          call read_sector
          ld   hl,bad_read
          jr   nz,give_up
          ld   hl,BUFFER
          ld   de,LOADER
          ld   bc,SECTOR_SIZE
          ldir
          ld   hl,LOADER
          ld   de,signature
          call same_three
          jp   z,LOADER_START
          ld   hl,no_system
give_up:  call show_text
          di
stopped:  halt
          jr   stopped

; find_controller: see whether the sector register keeps what is put in it.  Out: Z if it does.
find_controller: ld a,FORCE_INTERRUPT
          out  (FDC_COMMAND),a
          call settle
          ld   a,0A5h
          out  (FDC_SECTOR),a
          call settle
          in   a,(FDC_SECTOR)
          cp   0A5h
          ret

; show_text: show the text at HL, which ends in 0.
show_text: ld  a,(hl)
          or   a
          ret  z
          push hl
          call show
          pop  hl
          inc  hl
          jr   show_text

signature: defb "NCB"
sign_on:  defb FF,"CP/M 2.2 BOOT rev 2.1",CR,LF,"Insert disk",CR,LF,0
no_system: defb "Not a system disk",0
bad_read: defb "Bad read",0
no_controller: defb "Hardware fault",0
