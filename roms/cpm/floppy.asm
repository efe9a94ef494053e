; Sectors, through the WD1793 of the Lucas card. Tracks 0 to 76 run inwards on side 0, and tracks
; 77 to 153 back out on side 1.

RESTORE   equ  08h
SEEK      equ  1Ch             ; and verify
READ      equ  88h
WRITE     equ  0A8h
READ_ADDRESS equ 0C0h
FORCE_INTERRUPT equ 0D0h
SLOWEST_STEP equ 3

SEEK_ERRORS equ 98h            ; in the status
NO_SUCH_DRIVE equ 1Fh          ; not a status: nothing at all can be read there

LATCH_SIDE_1 equ 10h
LATCH_MOTOR equ 20h
PIN_NOT_READY equ 02h

DRIVES    equ  4
TRIES     equ  5

; half: move 256 bytes with INI or OUTI, as the controller asks for them, unless it stops first.
; One comes every 32 microseconds, which leaves no time to count further or to be interrupted.
half      macro move
          local poll
poll:     in   a,(FDC_PINS)
          or   a
          jr   z,poll
          jp   p,end_stream
          move
          jr   nz,poll
          endm

; read_sector, write_sector: move BUFFER from or to the sector at DRIVE, TRACK and SECTOR.
; Out: Z and A = 0; or NZ, C = the error's code, and A = that with bit 0 set.
read_sector: ld e,READ
          jr   transfer
write_sector: ld e,WRITE
transfer: call select
          jr   nz,transfer_failed
          call try_often
          ret  z
          call restore         ; the head may not be where the controller thinks
          call try_often
          ret  z
transfer_failed: ld c,a
          xor  a
          out  (FDC_DRIVE),a   ; so that the next call takes nothing on trust
          inc  a
          or   c
          ret

; select: choose the drive and side, and wait for a disk.
; Out: D = cylinder, and Z; or NZ and A = NO_SUCH_DRIVE.  Keeps E.
select:   ld   a,(DRIVE)
          cp   DRIVES
          jr   nc,no_such_drive
          ld   b,a
          inc  b
          ld   a,80h
drive_bit: rlca
          djnz drive_bit
          or   LATCH_MOTOR
          ld   b,a
          ld   a,(TRACK)
          ld   d,a
          cp   CYLINDERS
          jr   c,side_known
          ld   a,2*CYLINDERS-1
          sub  d
          ld   d,a
          ld   a,LATCH_SIDE_1
          or   b
          ld   b,a
side_known: in a,(FDC_DRIVE)
          ld   c,a
          call await_disk
          ld   a,c
          xor  b
          and  7Fh
          ret  z
          call find_head       ; the drives share one track register
          ret  z
          call restore
          call find_head
          ret  z
no_such_drive: ld a,NO_SUCH_DRIVE
          or   a
          ret

; await_disk: put B in the latch, which also keeps the motors going, until the drive is ready.
; Changes: AF.
await_disk: ld a,b
          out  (FDC_DRIVE),a
          in   a,(FDC_PINS)
          and  PIN_NOT_READY
          jr   nz,await_disk
          ret

; find_head: set the track register from the next ID that comes by.  Out: Z if one did.  Keeps DE.
find_head: ld  hl,SECTOR_ID
          ld   a,READ_ADDRESS
          call read_bytes
          ret  nz
          ld   a,(SECTOR_ID)
          out  (FDC_TRACK),a
          ret

; reset_drive: stop whatever the controller is doing, and take drive 0 to track 0.
reset_drive: ld b,LATCH_MOTOR+1
          call await_disk
          ld   a,FORCE_INTERRUPT
          out  (FDC_COMMAND),a
          call settle
restore:  ld   a,RESTORE+SLOWEST_STEP

; move_head: give the command in A, and wait for it.  Out: A = its errors, and Z if none.
; Changes: AF.
move_head: out (FDC_COMMAND),a
          call settle
moving:   in   a,(FDC_PINS)
          rrca
          jr   nc,moving
          in   a,(FDC_STATUS)
          and  SEEK_ERRORS
          ret

; settle: give the controller time to take in what was written to it.  Changes: AF.
settle:   ld   a,8
settling: dec  a
          jr   nz,settling
          ret

; try_often: do the command in E on cylinder D.  Out: A = the last status, and Z if it is 0.
try_often: ld  b,TRIES
next_try: push bc
          call seek
          call z,try_once
          pop  bc
          ret  z
          djnz next_try
          ret

; seek: go to cylinder D.  Out: as move_head.
seek:     in   a,(FDC_TRACK)
          sub  d
          ret  z
          ld   a,d
          out  (FDC_DATA),a
          ld   hl,STEP_RATE
          ld   a,(hl)
          and  SLOWEST_STEP
          or   SEEK
          call move_head
          ret  z
          ld   (hl),SLOWEST_STEP ; an early drive cannot keep up
          ret

try_once: ld   a,(SECTOR)
          inc  a
          out  (FDC_SECTOR),a
          ld   hl,BUFFER
          ld   a,e
          cp   WRITE
          jr   z,write_bytes

; read_bytes, write_bytes: give the command in A, and move its bytes at HL.
; They stop at two halves, so the longer sector of a foreign disk is an error and no worse.
; Out: A = status, and Z if it is 0.  Keeps DE.
read_bytes: call start_stream
          half ini
          half ini
          jr   end_stream
write_bytes: call start_stream
          half outi
          half outi
end_stream: in a,(FDC_PINS)
          rrca
          jr   nc,end_stream
          ei
          in   a,(FDC_STATUS)
          or   a
          ret

start_stream: ld bc,FDC_DATA
          di
          out  (FDC_COMMAND),a
          jp   settle
