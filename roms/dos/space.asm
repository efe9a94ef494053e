; Free space. A file is one run of sectors, and the disk keeps no map: MAP is made when needed.

; make_map: mark the sectors of each file on drive WDRV. If two files share one, nothing more may be
; written there.  Changes: AF, BC, DE, HL, IX.
make_map: ld   hl,MAP
          ld   b,DISK_SIZE/8
map_clear: ld  (hl),0
          inc  hl
          djnz map_clear
          call open_directory
map_file: call next_entry
          ret  c
          call entry_extent
          call index_of
          ex   de,hl
map_sector: ld a,b
          or   c
          jr   z,map_file
          call map_bit
          jr   c,map_file
          jp   nz,no_room
          or   (hl)
          ld   (hl),a
          inc  de
          dec  bc
          jr   map_sector

; map_bit: find the bit for index DE.
; Out: HL = its byte, A = its mask, Z if it is free; or carry set and NZ, if it is beyond the disk.
map_bit:  ld   hl,-DISK_SIZE
          add  hl,de
          sbc  a,a
          ret  c
          push bc
          ld   h,d
          ld   a,e
          rept 3
          srl  h
          rra
          endm
          add  a,low MAP
          ld   l,a
          ld   h,high MAP
          ld   a,e
          and  7
          ld   b,a
          inc  b
          ld   a,1
map_shift: rrca
          djnz map_shift
          ld   b,a
          and  (hl)
          ld   a,b
          pop  bc
          ret

; find_gap: find the first run of BC free sectors on drive WDRV, or else the first of the longest.
; Out: DE = its place, BC = its size; Z if that is as asked.  Changes: AF, HL, IX.
find_gap: ld   (WANTED),bc
          ld   a,b
          or   c
          jp   z,no_room
          call make_map
          ld   bc,0            ; the longest run so far, whose end is on the stack
          push bc
          ld   de,SECTORS
gap_start: ld  hl,0
gap_sector: push hl            ; the length of this run
          call map_bit
          pop  hl
          jr   c,gap_found
          inc  de
          jr   nz,gap_start
          inc  hl
          push hl
          scf
          sbc  hl,bc
          pop  hl
          jr   c,gap_sector
          inc  bc
          pop  af
          push de
          call is_wanted
          ld   h,b
          ld   l,c
          jr   nz,gap_sector
gap_found: pop hl
          ld   a,b
          or   c
          jp   z,no_room
          sbc  hl,bc
          call place_of

; is_wanted: Out: Z if BC is the size that find_gap was asked for.  Changes: F, HL.
is_wanted: ld  hl,(WANTED)
          or   a
          sbc  hl,bc
          ret
