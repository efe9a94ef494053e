; The controller: a WD1793 behind a latch. These routines return A = 0 and Z, or else a status.

FDC_STATUS equ 0E0h            ; out: the command
FDC_TRACK equ  0E1h
FDC_SECTOR equ 0E2h
FDC_DATA  equ  0E3h
FDC_LATCH equ  0E4h            ; bits 0 to 3 select a unit
SIDE_1    equ  10h
MOTORS    equ  20h
FDC_PINS  equ  0E5h
ANY_PIN   equ  83h             ; DRQ, not ready and INTRQ

RESTORE   equ  03h             ; both at the slowest stepping rate
SEEK      equ  1Bh
READ      equ  80h
WRITE     equ  0A0h
READ_ALL  equ  0E4h
WRITE_ALL equ  0F4h
GO_IDLE   equ  0D0h

; The status is the chip's, or one of the last two.
INDEX     equ  02h
PROTECTED equ  40h
NO_DISK   equ  1Fh
NO_TRACK  equ  0FEh

; init_drive: select drive 0.
; Out: A = the chip's status, with Z and no carry whatever it is.
init_drive: xor a
          call select
          ld   a,GO_IDLE
          call fdc_command
          and  not INDEX
          cp   a
          ret

; select: select drive A and wait for it to be ready. There is one track register for all the
; units, so the head of one that was not the last goes to track 0.
; Changes: AF.
select:   ld   (DRIVE),a
          push bc
          cp   DRIVES
          jr   nc,no_disk
          ld   c,MOTORS
          srl  a
          jr   nc,select_unit
          ld   c,MOTORS|SIDE_1
select_unit: ld b,a
          inc  b
          ld   a,80h
unit_bit: rlca
          djnz unit_bit
          ld   b,a
          or   c
          out  (FDC_LATCH),a
          call await_ready
          jr   c,no_disk
          ld   a,(UNIT)
          cp   b
          ld   a,b
          ld   (UNIT),a
          ld   a,RESTORE
          call nz,fdc_command
          pop  bc
          xor  a
          ret
no_disk:  pop  bc
          xor  a
          ld   (UNIT),a
          or   NO_DISK
          ret

; await_ready: give the motor most of a second to come up to speed.
; Out: carry set if there is no disk.  Changes: A.
await_ready: push bc
          ld   bc,0
ready_poll: in a,(FDC_STATUS)
          rla
          jr   nc,ready_done
          djnz ready_poll
          dec  c
          jr   nz,ready_poll
ready_done: pop bc
          ret

; fdc_command: give the chip the command in A, and wait until it is done.
; Out: A = its status.  Changes: F.
fdc_command: out (FDC_STATUS),a
          ld   a,12            ; the status is not valid for 56 microseconds
settle:   dec  a
          jr   nz,settle
await_idle: in a,(FDC_STATUS)
          bit  0,a
          jr   nz,await_idle
          ret

; read_sector, write_sector, read_track, write_track: one transfer, tried up to four times.
; In: A = drive, D = track, E = sector, HL = buffer.
; Out: HL = the end of the bytes if all went well.  Changes: AF.
read_sector: push bc
          ld   b,READ
          jr   transfer
write_sector: push bc
          ld   b,WRITE
          jr   transfer
read_track: push bc
          ld   b,READ_ALL
          jr   transfer
write_track: push bc
          ld   b,WRITE_ALL
transfer: call select
          ld   a,b
          ld   (ORDER),a
          pop  bc
          ld   a,NO_DISK
          ret  nz
          ld   a,d
          cp   TRACKS
          ld   a,NO_TRACK
          jr   nc,failed
          ld   a,4
          ld   (TRIES),a
attempt:  call seek_track
          push hl
          call move_bytes
          jr   nz,try_again
          inc  sp
          inc  sp
          ret
try_again: push af
          ld   a,RESTORE
          call fdc_command
          pop  af
          ld   hl,TRIES
          dec  (hl)
          pop  hl
          jr   z,failed
          cp   PROTECTED
          jr   nz,attempt
failed:   or   a
          ret

; seek_track: move the head to track D.  Changes: AF.
seek_track: in a,(FDC_TRACK)
          cp   d
          ret  z
          ld   a,d
          out  (FDC_DATA),a
          ld   a,SEEK
          jr   fdc_command

; move_bytes: carry out ORDER on sector E. A byte cannot wait, so interrupts have to; NAS-DOS
; leaves them enabled.
; In: HL = buffer.  Out: HL = the end of the bytes.  Changes: AF.
move_bytes: push bc
          ld   c,FDC_DATA
          ld   a,e
          out  (FDC_SECTOR),a
          ld   a,(ORDER)
          di
          out  (FDC_STATUS),a
          cp   WRITE
          jr   z,write_wait
          cp   WRITE_ALL
          jr   z,write_wait
          jr   read_wait
read_byte: ini
read_wait: in  a,(FDC_PINS)
          and  ANY_PIN
          jr   z,read_wait
          jp   m,read_byte
          jr   moved
write_byte: outi
write_wait: in a,(FDC_PINS)
          and  ANY_PIN
          jr   z,write_wait
          jp   m,write_byte
moved:    ei
          pop  bc
          call await_idle
          or   a
          ret
