; bootcpm: the boot ROM of NASCOM CP/M. There is no NAS-SYS under that system: the BIOS on its disk
; comes here for the screen, the keys, the printer, the serial port and the disks.
;
; Unless a routine says otherwise, it may change AF, BC, DE and HL. None uses any other register.

          include "cpm/names.asm"

          org  0F000h
          jp   reset           ; 00
          jp   read_sector     ; 03
          jp   write_sector    ; 06
          jp   scan_keys       ; 09
          jp   repeat_keys     ; 0C
          jp   show            ; 0F
          jp   reset_drive     ; 12
          jp   serial_out      ; 15
          jp   serial_in       ; 18
          jp   boot            ; 1B
          jp   print_screen    ; 1E
          jp   read_sector     ; 21
          jp   write_sector    ; 24
          jp   read_record     ; 27
          jp   write_record    ; 2A
          jp   printer_init    ; 2D
          jp   printer_out     ; 30

          include "cpm/boot.asm"
          include "cpm/floppy.asm"
          include "cpm/records.asm"
          include "cpm/errors.asm"
          include "cpm/screen.asm"
          include "cpm/keys.asm"
          include "cpm/ports.asm"
          at   0F800h
