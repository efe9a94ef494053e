; Sieve for primes, then copy, search and sum the table.

SIZE      equ  2000h
table     equ  2000h
copy      equ  table+SIZE
sum       equ  copy+SIZE

          org  1000h
again:    ld   hl,table        ; every number may be prime
          ld   de,table+1
          ld   bc,SIZE-1
          ld   (hl),1
          ldir

          ld   de,2
sieve:    ld   hl,table
          add  hl,de
          ld   a,(hl)
          or   a
          jr   z,skip
strike:   add  hl,de           ; none of a prime's multiples is
          ld   a,h
          cp   high (table+SIZE)
          jr   nc,skip
          ld   (hl),0
          jr   strike
skip:     inc  de
          ld   a,d
          cp   high SIZE
          jr   c,sieve

          ld   hl,table        ; copy it backwards, a byte at a time
          ld   de,copy+SIZE
          ld   bc,SIZE
reverse:  dec  de
          ld   a,(hl)
          ld   (de),a
          inc  hl
          dec  bc
          ld   a,b
          or   c
          jr   nz,reverse

          ld   hl,copy         ; count the primes
          ld   bc,SIZE
          ld   de,(sum)
          ld   a,1
search:   cpir
          inc  de
          jp   pe,search
          ld   (sum),de
          jr   again
