// Seven square waves on pins D2 to D8 of an Arduino Uno (ATmega328P at 16 MHz).
//
// A 20 kHz interrupt adds a step to each strip's 32-bit phase, and a strip is lit in the first half
// of its cycle. Every strip is dark at reset, and half a second after the last sound message.
// docs/led-stimulator.md describes the messages and the wiring.
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <util/atomic.h>
#include <util/crc16.h>

#define TICK_RATE 20000UL
#define HOST_TIMEOUT (TICK_RATE / 2)
#define BYTE_TIMEOUT (TICK_RATE / 20)

enum { STRIPS = 7, SYNC = 0xA5, VERSION = 1, HEAD = 4, WAVE = 6, LONGEST = STRIPS * WAVE };

// Shared with the tick. The main loop writes them with interrupts off.
static uint32_t phases[STRIPS];
static uint32_t steps[STRIPS];
static volatile uint8_t enabled;
static volatile uint16_t ticks_to_live;
static volatile uint16_t ticks_for_byte;
static volatile bool ticked;

static volatile uint8_t inbox[128];
static volatile uint8_t inbox_end;
static volatile uint8_t inbox_start;

static inline void show(uint8_t lit) {
    PORTD = (uint8_t)(lit << 2);
    PORTB = lit >> 6;
}

ISR(TIMER1_COMPA_vect) {
    uint8_t lit = 0;
    for (uint8_t i = STRIPS; i-- > 0;) {
        lit = (uint8_t)((lit << 1) | (phases[i] < 0x80000000UL));
        phases[i] += steps[i];
    }
    if (ticks_to_live > 0 && --ticks_to_live == 0) {
        enabled = 0;
    }
    show(lit & enabled);
    if (ticks_for_byte > 0) {
        --ticks_for_byte;
    }
    ticked = true;
}

ISR(USART_RX_vect) {
    const uint8_t byte = UDR0;
    const uint8_t next = (uint8_t)((inbox_end + 1U) % sizeof inbox);
    if (next != inbox_start) {
        inbox[inbox_end] = byte;
        inbox_end = next;
    }
}

static uint16_t checksum(const uint8_t* bytes, uint8_t count) {
    uint16_t crc = 0xFFFF;
    while (count-- > 0) {
        crc = _crc_xmodem_update(crc, *bytes++);
    }
    return crc;
}

static void reply(uint8_t sequence, bool accepted) {
    uint8_t bytes[9] = {SYNC, sequence, 'R', 3, VERSION, accepted};
    ATOMIC_BLOCK(ATOMIC_FORCEON) { bytes[6] = ticks_to_live > 0; }
    const uint16_t crc = checksum(bytes + 1, 6);
    memcpy(bytes + 7, &crc, sizeof crc);
    for (uint8_t i = 0; i < sizeof bytes; ++i) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = bytes[i];
    }
}

static void go_dark(void) {
    ATOMIC_BLOCK(ATOMIC_FORCEON) {
        enabled = 0;
        ticks_to_live = 0;
        show(0);
    }
}

static bool start(const uint8_t* waves) {
    uint32_t new_phases[STRIPS];
    uint32_t new_steps[STRIPS];
    uint8_t used = 0;
    for (uint8_t i = 0; i < STRIPS; ++i, waves += WAVE) {
        uint32_t millihertz;
        uint16_t phase;
        memcpy(&millihertz, waves, sizeof millihertz);
        memcpy(&phase, waves + sizeof millihertz, sizeof phase);
        if (millihertz != 0 && (millihertz < 5000 || millihertz > 500000)) {
            return false;
        }
        // The step is millihertz * 2^32 / (1000 * TICK_RATE), with the factor scaled by 2^16.
        const uint64_t factor = ((1ULL << 48) + 500 * TICK_RATE) / (1000 * TICK_RATE);
        new_steps[i] = (uint32_t)((millihertz * factor + 0x8000) >> 16);
        new_phases[i] = (uint32_t)phase << 16;
        used = (uint8_t)(used | ((millihertz != 0) << i));
    }
    ATOMIC_BLOCK(ATOMIC_FORCEON) {
        memcpy(phases, new_phases, sizeof phases);
        memcpy(steps, new_steps, sizeof steps);
        enabled = used;
        ticks_to_live = HOST_TIMEOUT;
    }
    return true;
}

// Only a start lights a strip. Whatever is not understood turns them all off.
static bool obey(uint8_t command, const uint8_t* payload, uint8_t length) {
    if (command == 'S' && length == LONGEST && start(payload)) {
        return true;
    }
    if (command == 'K' && length == 0) {
        ATOMIC_BLOCK(ATOMIC_FORCEON) {
            if (ticks_to_live > 0) {
                ticks_to_live = HOST_TIMEOUT;
            }
        }
        return true;
    }
    go_dark();
    return command == 'X' && length == 0;
}

static void receive(uint8_t byte) {
    static uint8_t message[HEAD + LONGEST + 2];
    static uint8_t held;
    ATOMIC_BLOCK(ATOMIC_FORCEON) {
        if (ticks_for_byte == 0) {
            held = 0;
        }
        ticks_for_byte = BYTE_TIMEOUT;
    }
    message[held++] = byte;
    const uint8_t length = message[3];
    if (message[0] != SYNC || (held >= HEAD && length > LONGEST)) {
        held = 0;
    } else if (held == HEAD + length + 2) {
        uint16_t crc;
        memcpy(&crc, message + HEAD + length, sizeof crc);
        if (crc == checksum(message + 1, (uint8_t)(HEAD - 1 + length))) {
            reply(message[1], obey(message[2], message + HEAD, length));
        }
        held = 0;
    }
}

int main(void) {
    show(0);
    DDRD = 0xFC;
    DDRB = 0x01;
    MCUSR = 0;
    wdt_enable(WDTO_120MS);

    UCSR0A = _BV(U2X0);
    UBRR0 = 16; // 115200 baud, as the Uno's USB bridge makes it.
    UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
    UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);

    TCCR1A = 0;
    TCCR1B = _BV(WGM12) | _BV(CS10);
    OCR1A = F_CPU / TICK_RATE - 1;
    TCNT1 = 0;
    TIMSK1 = _BV(OCIE1A);
    sei();

    for (;;) {
        // The watchdog restarts the chip, dark, unless both the tick and this loop are running.
        if (ticked) {
            ticked = false;
            wdt_reset();
        }
        if (inbox_start == inbox_end) {
            sleep_mode();
        } else {
            const uint8_t byte = inbox[inbox_start];
            inbox_start = (uint8_t)((inbox_start + 1U) % sizeof inbox);
            receive(byte);
        }
    }
}
