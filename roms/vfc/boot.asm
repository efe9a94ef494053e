; Booting a floppy. It happens only at base 0, so it can use JP and CALL.

BOOT_SECTOR equ 0C00h
MESSAGE_SIZE equ 7
RESTORE   equ  0Bh
READ_SECTOR equ 88h

; While the video RAM is mapped in, the stack and the workspace are in the part that does not show.
boot:     ld   a,VIDEO_ON
          out  (MAP),a
          ld   sp,1000h
          ld   ix,VIDEO+ROWS*COLUMNS
          ld   de,0
          call initialise
          call clear
          ld   hl,booting
          call announce

try:      ld   a,1
          out  (FDC_DRIVE),a
          ld   a,RESTORE
          out  (FDC_STATUS),a
restoring: in  a,(FDC_DRIVE)
          rra
          jr   nc,restoring
          in   a,(FDC_STATUS)
          rla
          ld   hl,no_disk
          jr   c,failed

          xor  a
          out  (FDC_SECTOR),a
          out  (MAP),a
          ld   hl,BOOT_SECTOR
          ld   c,FDC_DATA
          ld   a,READ_SECTOR
          out  (FDC_STATUS),a
next_byte: in  a,(FDC_DRIVE)
          or   a
          jr   z,next_byte
          jp   p,sector_read
          ini
          jr   next_byte
sector_read: in a,(FDC_STATUS)
          or   a
          ld   hl,bad_read
          jr   nz,failed
          ld   hl,(BOOT_SECTOR)
          ld   bc,'0'*256+'8'
          sbc  hl,bc
          ld   ix,BOOT_SECTOR
          jp   z,BOOT_SECTOR+2
          ld   hl,no_system

; It tries again every second or so, for whoever is changing the disk.
failed:   ld   a,VIDEO_ON
          out  (MAP),a
          call announce
pause:    ex   (sp),hl
          ex   (sp),hl
          dec  bc
          ld   a,b
          or   c
          jr   nz,pause
          jr   try

announce: ld   de,VIDEO
          ld   bc,MESSAGE_SIZE
          ldir
          ret

booting:  defb "BOOTING"
no_disk:  defb "DISK ??"
bad_read: defb "ERROR ?"
no_system: defb "SYSTEM?"
